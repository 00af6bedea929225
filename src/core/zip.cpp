#include "core/zip.h"

#include <fmt/format.h>
#include <zip.h>

#include <condition_variable>
#include <mutex>

#include "core/text.h"
#include "platform/process.h"

namespace mesher {
namespace {

constexpr const char* zip_remedy = "download or copy it again";

// See CMakeLists.txt.
// NOLINTBEGIN(bugprone-macro-parentheses): the name is declared.
#ifdef MESHER_ZIP_LIBRARY
void* zip_function(const char* name) {
  void* const function = platform::library_function(MESHER_ZIP_LIBRARY, name);
  if (function != nullptr) return function;
  throw Error(MESHER_ZIP_LIBRARY, "this library is needed for zip archives, and cannot be loaded",
              "install libzip");
}
#define MESHER_ZIP_FUNCTION(name) \
  decltype(&zip_##name) name = reinterpret_cast<decltype(&zip_##name)>(zip_function("zip_" #name))
#else
#define MESHER_ZIP_FUNCTION(name) decltype(&zip_##name) name = &zip_##name
#endif
// NOLINTEND(bugprone-macro-parentheses)

struct Libzip {
  MESHER_ZIP_FUNCTION(source_function_create);
  MESHER_ZIP_FUNCTION(source_free);
  MESHER_ZIP_FUNCTION(open_from_source);
  MESHER_ZIP_FUNCTION(discard);
  MESHER_ZIP_FUNCTION(get_num_entries);
  MESHER_ZIP_FUNCTION(stat_index);
  MESHER_ZIP_FUNCTION(fopen_index);
  MESHER_ZIP_FUNCTION(fread);
  MESHER_ZIP_FUNCTION(fclose);
  MESHER_ZIP_FUNCTION(file_get_error);
  MESHER_ZIP_FUNCTION(error_fini);
};
#undef MESHER_ZIP_FUNCTION

const Libzip& libzip() {
  static const Libzip functions;
  return functions;
}

/// One reader's place in the archive. libzip reads the directory in small pieces, so this reads ahead.
class ZipCursor {
 public:
  explicit ZipCursor(const InputFile& file) : file_(file) {}

  /// As zip_source_function(3) has it. It throws nothing, since its caller is C.
  zip_int64_t answer(zip_source_cmd_t command, void* data, uint64_t size) noexcept {
    switch (command) {
      case ZIP_SOURCE_SUPPORTS: return ZIP_SOURCE_SUPPORTS_SEEKABLE;
      case ZIP_SOURCE_READ: return read(static_cast<uint8_t*>(data), std::min(size, file_.size() - offset_));
      case ZIP_SOURCE_SEEK: return seek(*static_cast<const zip_source_args_seek_t*>(data));
      case ZIP_SOURCE_TELL: return static_cast<zip_int64_t>(offset_);
      case ZIP_SOURCE_STAT:
        static_cast<zip_stat_t*>(data)->size = file_.size();
        static_cast<zip_stat_t*>(data)->valid |= ZIP_STAT_SIZE;
        return sizeof(zip_stat_t);
      case ZIP_SOURCE_ERROR:
        std::ranges::copy(std::array{ZIP_ER_READ, 0}, static_cast<int*>(data));
        return 2 * sizeof(int);
      default: return 0;
    }
  }

 private:
  zip_int64_t read(uint8_t* out, uint64_t count) noexcept {
    constexpr uint64_t read_ahead = 1 << 14;
    try {
      if (offset_ < window_start_ || offset_ + count > window_start_ + window_.size()) {
        window_start_ = offset_;
        window_.resize(std::min(std::max(count, read_ahead), file_.size() - offset_));
        file_.read(offset_, window_);
      }
    } catch (const std::exception&) {
      window_.clear();
      return -1;
    }
    std::copy_n(window_.data() + (offset_ - window_start_), count, out);
    offset_ += count;
    return static_cast<zip_int64_t>(count);
  }

  zip_int64_t seek(const zip_source_args_seek_t& to) {
    const uint64_t from = to.whence == SEEK_CUR ? offset_ : to.whence == SEEK_END ? file_.size() : 0;
    if (from + to.offset > file_.size()) return -1;
    offset_ = from + to.offset;
    return 0;
  }

  const InputFile& file_;
  uint64_t offset_ = 0;
  uint64_t window_start_ = 0;
  Bytes window_;
};

}  // namespace

/// libzip's state for one thread.
class ZipHandle {
 public:
  explicit ZipHandle(const InputFile& file)
      : cursor_(std::make_shared<ZipCursor>(file)), zip_(nullptr, libzip().discard) {
    const auto answer = [](void* cursor, void* data, zip_uint64_t size, zip_source_cmd_t command) {
      return static_cast<ZipCursor*>(cursor)->answer(command, data, size);
    };
    zip_error_t error{};
    zip_source_t* const source = libzip().source_function_create(answer, cursor_.get(), &error);
    if (source == nullptr) throw std::bad_alloc();
    zip_.reset(libzip().open_from_source(source, ZIP_RDONLY, &error));
    const bool has_end = error.zip_err != ZIP_ER_NOZIP;
    libzip().error_fini(&error);
    if (zip_) return;
    libzip().source_free(source);
    throw Error(
        file.path(),
        has_end ? "the archive's directory is damaged or cut short" : "is no zip archive, or is cut short",
        zip_remedy);
  }

  zip_t* get() const { return zip_.get(); }

  zip_stat_t status_of(uint64_t index) const {
    zip_stat_t status{};
    libzip().stat_index(get(), index, ZIP_FL_ENC_RAW, &status);
    return status;
  }

 private:
  std::shared_ptr<void> cursor_;
  std::unique_ptr<zip_t, void (*)(zip_t*)> zip_;
};

namespace {

std::vector<ZipEntry> list_entries(const ZipHandle& zip, const Path& path) {
  const auto count = static_cast<uint64_t>(libzip().get_num_entries(zip.get(), 0));
  if (count > max_zip_entries) {
    throw Error(path, fmt::format("holds more than the limit of {} entries", with_commas(max_zip_entries)),
                "unpack it, and name the folder");
  }
  std::vector<ZipEntry> entries;
  for (uint64_t index = 0; index < count; ++index) {
    const zip_stat_t status = zip.status_of(index);
    if (status.name == nullptr) throw Error(path, "the archive's directory is damaged", zip_remedy);
    ZipEntry entry = {status.name, status.size, status.comp_size, status.crc, index};
    std::ranges::replace(entry.name, '\\', '/');  // As some tools for Windows write them.
    if (!entry.name.ends_with('/')) entries.push_back(std::move(entry));
  }
  return entries;
}

using OpenEntry = std::unique_ptr<zip_file_t, int (*)(zip_file_t*)>;

OpenEntry open_entry(const ZipHandle& zip, const ZipEntry& entry, const std::string& place) {
  const zip_stat_t status = zip.status_of(entry.index);
  constexpr const char* remedy = "unpack the archive with another tool, and name the folder";
  if (status.encryption_method != ZIP_EM_NONE) throw Error(place, "is encrypted", remedy);
  if (status.comp_method != ZIP_CM_STORE && status.comp_method != ZIP_CM_DEFLATE) {
    throw Error(place, fmt::format("is packed with method {}, not with deflate", status.comp_method), remedy);
  }
  OpenEntry file(libzip().fopen_index(zip.get(), entry.index, 0), libzip().fclose);
  if (!file) throw Error(place, "is damaged", zip_remedy);
  return file;
}

}  // namespace

bool starts_like_zip(ByteSpan start) {
  return chars_of(start).starts_with("PK\3\4") || chars_of(start).starts_with("PK\5\6");
}

/// Each handle holds the whole directory, so a large archive has few, and threads take turns.
struct ZipArchive::Handles {
  std::shared_ptr<ZipHandle> take(const InputFile& file) {
    std::unique_lock lock(mutex);
    if (idle.empty() && unopened > 0) {
      idle.push_back(std::make_unique<ZipHandle>(file));
      --unopened;
    }
    given_back.wait(lock, [&] { return !idle.empty(); });
    ZipHandle* const handle = idle.back().release();
    idle.pop_back();
    lock.unlock();
    return {handle, [this](ZipHandle* used) {
              const std::lock_guard returning(mutex);
              idle.emplace_back(used);
              given_back.notify_one();
            }};
  }

  std::mutex mutex;
  std::condition_variable given_back;
  std::vector<std::unique_ptr<ZipHandle>> idle;
  size_t unopened = 1;
};

ZipArchive::~ZipArchive() = default;

ZipArchive::ZipArchive(Path path)
    : file_(std::move(path)),
      handles_(std::make_unique<Handles>()),
      entries_(list_entries(*handles_->take(file_), file_.path())) {
  constexpr size_t most_entries_held = size_t{1} << 18;
  handles_->unopened = most_entries_held / (entries_.size() + 1);
  std::ranges::sort(entries_, [](const ZipEntry& a, const ZipEntry& b) {
    const int order = a.name.compare(b.name);
    return order != 0 ? order < 0 : a.index > b.index;
  });
  const auto twins = std::unique(entries_.begin(), entries_.end(),
                                 [](const ZipEntry& a, const ZipEntry& b) { return a.name == b.name; });
  entries_.erase(twins, entries_.end());
}

const ZipEntry* ZipArchive::find(std::string_view name) const {
  const auto found = std::ranges::lower_bound(entries_, name, std::less<>(), &ZipEntry::name);
  return found != entries_.end() && found->name == name ? &*found : nullptr;
}

std::string ZipArchive::place_of(const ZipEntry& entry) const {
  return path().string() + ": " + printable(entry.name);
}

Bytes ZipArchive::read(const ZipEntry& entry, uint64_t limit) const {
  const std::string place = place_of(entry);
  if (entry.size > limit) {
    throw Error(
        place,
        fmt::format("would unpack to {}, but the limit is {}", size_text(entry.size), size_text(limit)),
        "take the file out of the archive; it may be a zip bomb");
  }
  check_claim(entry);
  Bytes bytes;
  bytes.reserve(entry.size);
  stream(entry, entry.size, [&](ByteSpan piece) { append(bytes, piece); });
  return bytes;
}

/// Deflate cannot do better than 1032 to 1, so a claim beyond that needs no memory to be found false.
void ZipArchive::check_claim(const ZipEntry& entry) const {
  constexpr uint64_t best_ratio = 1032;
  if (entry.size / best_ratio > std::min(entry.stored_size, file_.size())) {
    throw Error(place_of(entry), "is damaged", zip_remedy);
  }
}

void ZipArchive::stream(const ZipEntry& entry, uint64_t count,
                        const std::function<void(ByteSpan)>& take) const {
  check_claim(entry);
  const std::string place = place_of(entry);
  const std::shared_ptr<ZipHandle> zip = handles_->take(file_);
  const OpenEntry file = open_entry(*zip, entry, place);
  Bytes piece(std::clamp<uint64_t>(count, 1, 1 << 18));
  for (uint64_t left = count; left > 0;) {
    const zip_int64_t size = libzip().fread(file.get(), piece.data(), std::min<uint64_t>(left, piece.size()));
    if (size <= 0) throw Error(place, "is damaged or cut short", zip_remedy);
    take(ByteSpan(piece).first(size));
    left -= size;
  }
  // libzip compares the checksum when it meets the end.
  if (count < entry.size || libzip().fread(file.get(), piece.data(), 1) == 0) return;
  const bool is_checksum = libzip().file_get_error(file.get())->zip_err == ZIP_ER_CRC;
  throw Error(place, is_checksum ? "does not match its checksum" : "is damaged", zip_remedy);
}

}  // namespace mesher
