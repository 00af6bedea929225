#include "core/text_file.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <mutex>
#include <set>

#include "core/file_record.h"
#include "core/legacy_text.h"
#include "core/text.h"
#include "platform/encoding.h"

namespace mesher {
namespace {

using namespace std::string_view_literals;

/// The wide encoding of `text`, told by its byte-order mark or by the zeros around a first ASCII letter.
const char* wide_encoding(std::string_view text) {
  if (text.size() < 2) return nullptr;
  if (text.starts_with("\xff\xfe\0\0"sv) || text.substr(1, 3) == "\0\0\0"sv) return "UTF-32LE";
  if (text.starts_with("\0\0"sv)) return "UTF-32BE";
  if (text.starts_with("\xff\xfe") || text[1] == '\0') return "UTF-16LE";
  if (text.starts_with("\xfe\xff") || text[0] == '\0') return "UTF-16BE";
  return nullptr;
}

std::string wide_to_utf8(std::string_view text, const char* encoding, const std::string& place) {
  std::optional<std::string> converted = platform::converted_to_utf8(text, encoding);
  if (!converted) {
    throw Error(place, fmt::format("is neither UTF-8 nor {} text", encoding), "save the file as UTF-8");
  }
  return *std::move(converted);
}

/// Keeps what is UTF-8, and reads other bytes as Windows-1252. A file that two editors have saved holds both.
std::string western_to_utf8(std::string_view text) {
  if (std::ranges::all_of(text, [](char byte) { return (byte & 0x80) == 0; })) return std::string(text);
  std::string converted;
  converted.reserve(text.size());
  std::array<std::string, 256> legacy;
  for (size_t at = 0, length = 0; at < text.size(); at += std::max<size_t>(length, 1)) {
    const auto byte = static_cast<uint8_t>(text[at]);
    length = byte < 0x80 ? 1 : utf8_length(text.substr(at));
    if (length == 0 && legacy[byte].empty()) {
      legacy[byte] = platform::converted_to_utf8(text.substr(at, 1), "CP1252").value_or("\xef\xbf\xbd");
    }
    converted += length > 0 ? text.substr(at, length) : legacy[byte];
  }
  return converted;
}

struct TextWarnings {
  std::mutex mutex;
  std::function<void(const Warning&)> take;
  std::set<std::string> given;  ///< Some files are read twice.
};

TextWarnings& text_warnings() {
  static TextWarnings warnings;
  return warnings;
}

void warn_of_text(const Warning& warning) {
  note_warning();
  auto& [mutex, take, given] = text_warnings();
  const std::lock_guard lock(mutex);
  if (take && given.insert(warning.message).second) take(warning);
}

void check_encoding(std::string_view text, const std::string& place) {
  const std::optional<DoubtfulWord> word = find_doubtful_word(text);
  if (!word) return;
  if (word->is_western) {
    warn_of_text({fmt::format("{}: line {}: its encoding is not UTF-8, so it is read as Windows-1252: {}",
                              place, word->line, in_quotes(western_to_utf8(word->bytes))),
                  "save the file as UTF-8"});
    return;
  }
  constexpr size_t shown_bytes = 24;
  const std::vector<std::string> readings = readings_of(word->bytes.substr(0, shown_bytes));
  throw Error(fmt::format("{}: line {}", place, word->line),
              fmt::format("its encoding is not UTF-8{}{}", readings.empty() ? "" : ": a word there is ",
                          fmt::join(readings, ", or ")),
              "save the file as UTF-8; if it is UTF-8 already, save it with a byte-order mark");
}

void unify_line_ends(std::string& text) {
  size_t kept = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] == '\n') continue;
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
}

}  // namespace

std::string decode_text(ByteSpan bytes, const std::string& place) {
  const std::string_view raw = chars_of(bytes);
  const char* encoding = wide_encoding(raw);
  if (encoding == nullptr && raw.find('\0') == std::string_view::npos) check_encoding(raw, place);
  std::string text = encoding != nullptr ? wide_to_utf8(raw, encoding, place) : western_to_utf8(raw);

  constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";
  size_t start = 0;
  while (std::string_view(text).substr(start).starts_with(byte_order_mark)) start += byte_order_mark.size();
  text.erase(0, start);
  if (text.ends_with('\x1a')) text.pop_back();  // The end-of-file mark of DOS.
  if (text.find('\0') != std::string::npos) {
    throw Error(place, "is not text: it holds a zero byte", "check that this is the right file");
  }
  unify_line_ends(text);
  return text;
}

void on_text_warning(std::function<void(const Warning&)> take) { text_warnings().take = std::move(take); }

std::string read_text_file(const Path& path, uint64_t limit) {
  return decode_text(read_file(path, limit), path.string());
}

}  // namespace mesher
