#include "world/database.h"

#include <fmt/format.h>
#include <sqlite3.h>

#include "core/archived.h"
#include "core/atomic_file.h"
#include "core/text.h"
#include "platform/folder.h"

namespace mesher {
namespace {

/// The files in which SQLite keeps changes that are not yet, or not wholly, in the database.
constexpr std::array<const char*, 2> journal_suffixes = {"-wal", "-journal"};

bool holds_bytes(const Path& path) { return is_regular(path) && InputFile(path).size() > 0; }

std::string file_uri(const Path& absolute) {
  std::string uri = "file:";
  for (const unsigned char byte : platform::name_for_libraries(absolute)) {
    uri += byte == '/' ? "/" : fmt::format("%{:02x}", byte);
  }
  return uri;
}

Path beside(Path database, const char* suffix) { return database += suffix; }

/// Whether a program may have the database open. A -wal file is there for as long as one does, even if empty.
bool may_be_live(const Path& database) {
  return is_regular(beside(database, "-wal")) || holds_bytes(beside(database, "-journal"));
}

/// It changes when SQLite starts to write over the file from its beginning.
Bytes wal_header(const Path& database) {
  constexpr size_t header_bytes = 32;
  const Path wal = beside(database, "-wal");
  return holds_bytes(wal) ? read_start(wal, header_bytes) : Bytes();
}

void copy_file_to(const Path& from, const Path& to) {
  const InputFile file(from);
  AtomicFile copy(to, NamedBy::bake);
  Bytes piece;
  for (uint64_t offset = 0; offset < file.size(); offset += piece.size()) {
    piece.resize(std::min<uint64_t>(file.size() - offset, 1 << 20));
    file.read(offset, piece);
    try {
      copy.write(piece);
    } catch (const Error& error) {
      throw Error(from.string(), std::string("cannot make a temporary copy: ") + error.what(),
                  "set TMPDIR to a folder with room for it");
    }
  }
  copy.commit();
}

/// Copies a database with its journals. False if a running program changed the database meanwhile.
bool copy_database(const Path& from, const Path& to) {
  const std::optional<platform::FileStatus> before = platform::status_at(from);
  const Bytes header = wal_header(from);
  copy_file_to(from, to);
  for (const char* suffix : journal_suffixes) {
    if (holds_bytes(beside(from, suffix))) copy_file_to(beside(from, suffix), beside(to, suffix));
  }
  return before == platform::status_at(from) && header == wal_header(from);
}

}  // namespace

Database::Database(const Path& path, int max_value_bytes)
    : place_(path.string()), max_value_bytes_(max_value_bytes), handle_(nullptr, sqlite3_close_v2) {
  const Path real = resolved(path);  // Journals lie beside a link's target.
  if (may_be_live(real) || find_archived_file(path)) {
    open_copy(real);
    return;
  }
  const InputFile recorded(path);  // SQLite opens it by itself, past the door.
  watched_ = platform::open_to_read(real);
  if (!watched_) throw file_error(path, "open");
  status_ = platform::status_of(watched_);
  // Any other way to open it makes files beside it.
  open(file_uri(real) + "?immutable=1", SQLITE_OPEN_READONLY);
}

void Database::check_unchanged() const {
  if (!watched_ || platform::status_of(watched_) == status_) return;
  throw ChangedInput(place_, "the save changed while it was read", "pause or close the game, then try again");
}

void Database::open(const std::string& uri, int flags) {
  sqlite3* handle = nullptr;
  const int status =
      sqlite3_open_v2(uri.c_str(), &handle, flags | SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX, nullptr);
  handle_.reset(handle);
  if (status != SQLITE_OK) throw failure();
  sqlite3_limit(handle, SQLITE_LIMIT_LENGTH, max_value_bytes_);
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
    copy_folder_ = std::make_unique<TemporaryFolder>();
    const Path copy = copy_folder_->path() / "save.db";
    if (!copy_database(path, copy)) continue;
    open(file_uri(copy), SQLITE_OPEN_READWRITE);
    Query(*this, "SELECT count(*) FROM sqlite_master").next();
    // A killed process then leaves no copy. Windows keeps the files until SQLite closes them.
    copy_folder_->remove();
    return;
  }
  throw Error(place_, "the save keeps changing while it is read", "pause or close the game, then try again");
}

Error Database::failure() const {
  if (sqlite3_errcode(handle_.get()) == SQLITE_TOOBIG) {
    return {place_,
            fmt::format("a value is larger than the limit of {} bytes", with_commas(max_value_bytes_)),
            "check that this is the right file, and that it is not damaged"};
  }
  return {place_, fmt::format("cannot read the database: {}", printable(sqlite3_errmsg(handle_.get()))),
          "the save is damaged or cut short; copy it again, with its -wal file if it has one"};
}

std::set<std::string, std::less<>> columns_of(const Database& database, std::string_view table) {
  std::set<std::string, std::less<>> columns;
  Query query(database, fmt::format("SELECT lower(c.name) FROM sqlite_master m, pragma_table_info(m.name) c "
                                    "WHERE m.type = 'table' AND m.rootpage > 0 AND lower(m.name) = '{}'",
                                    table));
  while (query.next()) columns.emplace(chars_of(query.bytes(0)));
  return columns;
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
  database_.check_unchanged();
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
