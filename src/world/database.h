#pragma once

#include <memory>
#include <optional>
#include <set>

#include "core/files.h"
#include "core/temporary.h"
#include "platform/file.h"

struct sqlite3;
struct sqlite3_stmt;

namespace mesher {

constexpr std::string_view sqlite_magic{"SQLite format 3\0", 16};
constexpr int max_database_value_bytes = 1 << 20;

/// A SQLite file, read with the changes in its `-wal` file, and without any write to it or beside it.
/// A save that a game has open is read from a copy. Any other is read in place, and must not change
/// meanwhile. One thread at a time may use it and its queries.
class Database {
 public:
  explicit Database(const Path& path, int max_value_bytes = max_database_value_bytes);

  const std::string& place() const { return place_; }

 private:
  friend class Query;
  void open(const std::string& uri, int flags);
  void open_copy(const Path& path);
  void check_unchanged() const;
  /// The error for the last call that failed.
  Error failure() const;

  std::string place_;
  int max_value_bytes_;
  std::unique_ptr<TemporaryFolder> copy_folder_;  ///< It outlives the handle.
  std::unique_ptr<sqlite3, int (*)(sqlite3*)> handle_;
  Descriptor watched_;  ///< The file, if it is read in place.
  std::optional<platform::FileStatus> status_;
};

/// The columns of a table, in lower case. A view could compute for ever, so it has none.
std::set<std::string, std::less<>> columns_of(const Database& database, std::string_view table);

/// A statement, and the row that it stands on.
class Query {
 public:
  Query(const Database& database, const std::string& sql);

  /// Starts again, with a value for the statement's one parameter.
  void restart(int64_t parameter);
  /// Moves to the next row, if there is one.
  bool next();

  /// Nothing where the value is of another type.
  std::optional<int64_t> integer(int column) const;
  /// Valid until the query moves. Empty for NULL.
  ByteSpan bytes(int column) const;

 private:
  const Database& database_;
  std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> statement_;
};

}  // namespace mesher
