#include "world/database.h"

#include <fmt/core.h>
#include <sqlite3.h>

#include <cstdlib>

#include "core/text.h"

namespace mesher {
namespace {

/// The files in which SQLite keeps changes that are not yet, or not wholly, in the database.
constexpr std::array<const char*, 2> journal_suffixes = {"-wal", "-journal"};

bool holds_bytes(const Path& path) {
  std::error_code failure;
  return std::filesystem::file_size(path, failure) > 0 && !failure;
}

std::string file_uri(const Path& absolute) {
  std::string uri = "file:";
  for (const unsigned char byte : absolute.native()) uri += byte == '/' ? "/" : fmt::format("%{:02x}", byte);
  return uri;
}

class TemporaryFolder {
 public:
  TemporaryFolder() {
    const char* const chosen = std::getenv("TMPDIR");
    const Path parent = chosen != nullptr && *chosen != 0 ? chosen : "/tmp";
    std::string name = std::filesystem::absolute(parent / "mesher-XXXXXX");
    if (::mkdtemp(name.data()) == nullptr) {
      throw Error(parent.string(), "cannot make a temporary folder here", "set TMPDIR to a writable folder");
    }
    path_ = name;
  }
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  const Path& path() const { return path_; }

 private:
  Path path_;
};

void copy_writable(const Path& from, const Path& to) {
  namespace fs = std::filesystem;
  std::error_code failure;
  fs::copy_file(from, to, failure);
  if (!failure) fs::permissions(to, fs::perms::owner_read | fs::perms::owner_write, failure);
  if (failure) {
    throw Error(from.string(), "cannot make a temporary copy: " + failure.message(),
                "check its permissions, or set TMPDIR to a folder with room for it");
  }
}

/// Copies a database with its journals. False if a running program changed the database meanwhile.
bool copy_database(const Path& from, const Path& to) {
  std::error_code ignored;
  const auto written = std::filesystem::last_write_time(from, ignored);
  copy_writable(from, to);
  for (const char* suffix : journal_suffixes) {
    if (holds_bytes(from.native() + suffix)) copy_writable(from.native() + suffix, to.native() + suffix);
  }
  return written == std::filesystem::last_write_time(from, ignored);
}

}  // namespace

Database::Database(const Path& path) : place_(path.string()), handle_(nullptr, sqlite3_close_v2) {
  std::error_code ignored;
  const Path real = std::filesystem::canonical(path, ignored);  // Journals lie beside a link's target.
  if (std::ranges::any_of(journal_suffixes,
                          [&](auto suffix) { return holds_bytes(real.native() + suffix); })) {
    open_copy(real);
  } else {
    // Any other way to open it makes files beside it.
    open(file_uri(real) + "?immutable=1", SQLITE_OPEN_READONLY);
  }
}

void Database::open(const std::string& uri, int flags) {
  sqlite3* handle = nullptr;
  const int status =
      sqlite3_open_v2(uri.c_str(), &handle, flags | SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX, nullptr);
  handle_.reset(handle);
  if (status != SQLITE_OK) throw failure();
  sqlite3_limit(handle, SQLITE_LIMIT_LENGTH, max_database_value_bytes);
  sqlite3_db_config(handle, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, nullptr);
  sqlite3_db_config(handle, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, nullptr);
  // An exclusive lock keeps the files open. A small cache spares page faults, as few pages are read twice.
  const char* const settings =
      "PRAGMA locking_mode = EXCLUSIVE; PRAGMA cell_size_check = ON; PRAGMA cache_size = 64;";
  if (sqlite3_exec(handle, settings, nullptr, nullptr, nullptr) != SQLITE_OK) throw failure();
}

void Database::open_copy(const Path& path) {
  constexpr int attempts = 5;
  for (int attempt = 0; attempt < attempts; ++attempt) {
    // The folder goes as soon as the files are open, so that a killed process leaves no copy.
    const TemporaryFolder folder;
    const Path copy = folder.path() / "save.db";
    if (!copy_database(path, copy)) continue;
    open(file_uri(copy), SQLITE_OPEN_READWRITE);
    Query(*this, "SELECT count(*) FROM sqlite_master").next();
    return;
  }
  throw Error(place_, "the save keeps changing while it is read", "pause or close the game, then try again");
}

Error Database::failure() const {
  if (sqlite3_errcode(handle_.get()) == SQLITE_TOOBIG) {
    return {
        place_,
        fmt::format("a value is larger than the limit of {} bytes", with_commas(max_database_value_bytes)),
        "check that this is the right file, and that it is not damaged"};
  }
  return {place_, fmt::format("cannot read the database: {}", printable(sqlite3_errmsg(handle_.get()))),
          "the save is damaged or cut short; copy it again, with its -wal file if it has one"};
}

Query::Query(const Database& database, const std::string& sql)
    : database_(database), statement_(nullptr, sqlite3_finalize) {
  sqlite3_stmt* statement = nullptr;
  if (sqlite3_prepare_v2(database.handle_.get(), sql.c_str(), -1, &statement, nullptr) != SQLITE_OK) {
    throw database.failure();
  }
  statement_.reset(statement);
}

void Query::restart(int64_t parameter) {
  sqlite3_reset(statement_.get());
  sqlite3_bind_int64(statement_.get(), 1, parameter);
}

bool Query::next() {
  const int status = sqlite3_step(statement_.get());
  if (status != SQLITE_ROW && status != SQLITE_DONE) throw database_.failure();
  return status == SQLITE_ROW;
}

std::optional<int64_t> Query::integer(int column) const {
  if (sqlite3_column_type(statement_.get(), column) != SQLITE_INTEGER) return std::nullopt;
  return sqlite3_column_int64(statement_.get(), column);
}

ByteSpan Query::bytes(int column) const {
  const auto* const data = static_cast<const uint8_t*>(sqlite3_column_blob(statement_.get(), column));
  return {data, static_cast<size_t>(sqlite3_column_bytes(statement_.get(), column))};
}

}  // namespace mesher
