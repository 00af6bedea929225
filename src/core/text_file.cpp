#include "core/text_file.h"

#include <fmt/core.h>
#include <iconv.h>

#include <memory>

#include "core/text.h"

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

std::string to_utf8(std::string_view text, const char* encoding, const std::string& place,
                    size_t offset = 0) {
  iconv_t opened = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<intptr_t>(opened) == -1) {
    throw Error(place, fmt::format("this system cannot read {} text", encoding), "save the file as UTF-8");
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string converted(text.size() * 3, '\0');
  char* from = const_cast<char*>(text.data());
  char* to = converted.data();
  size_t from_left = text.size();
  size_t to_left = converted.size();
  if (iconv(converter.get(), &from, &from_left, &to, &to_left) == static_cast<size_t>(-1)) {
    throw Error(
        place,
        fmt::format("byte {} is neither UTF-8 nor {} text", offset + text.size() - from_left, encoding),
        "save the file as UTF-8");
  }
  converted.resize(converted.size() - to_left);
  return converted;
}

/// Keeps what is UTF-8, and reads other bytes as Windows-1252. A file that two editors have saved holds both.
std::string narrow_to_utf8(std::string_view text, const std::string& place) {
  std::string converted;
  converted.reserve(text.size());
  std::array<std::string, 256> legacy;
  for (size_t at = 0, length = 0; at < text.size(); at += std::max<size_t>(length, 1)) {
    const auto byte = static_cast<uint8_t>(text[at]);
    length = byte < 0x80 ? 1 : utf8_length(text.substr(at));
    if (length == 0 && legacy[byte].empty()) {
      legacy[byte] = to_utf8(text.substr(at, 1), "WINDOWS-1252", place, at);
    }
    converted += length > 0 ? text.substr(at, length) : legacy[byte];
  }
  return converted;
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
  std::string text = encoding != nullptr ? to_utf8(raw, encoding, place) : narrow_to_utf8(raw, place);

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

std::string read_text_file(const Path& path, uint64_t limit) {
  return decode_text(read_file(path, limit), path.string());
}

}  // namespace mesher
