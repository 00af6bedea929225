#pragma once

#include <concepts>
#include <filesystem>
#include <stdexcept>
#include <string>

namespace mesher {

/// Why a job cannot be done. The program prints it as below, and exits with status 2.
///
///     mesher: PLACE: CAUSE
///       REMEDY
class Error : public std::runtime_error {
 public:
  /// `place` is a file, with the spot in it where that is known, or a flag.
  Error(const std::string& place, const std::string& cause, std::string remedy)
      : std::runtime_error(place.empty() ? cause : place + ": " + cause),
        remedy_(std::move(remedy)),
        has_place_(!place.empty()) {}

  /// On Windows, a path does not convert to text by itself.
  template <std::same_as<std::filesystem::path> File>
  Error(const File& place, const std::string& cause, std::string remedy)
      : Error(place.string(), cause, std::move(remedy)) {}

  const std::string& remedy() const { return remedy_; }

  /// The same error, as it happened inside `place`.
  Error within(const std::string& place) const { return {place, what(), remedy_}; }
  /// The same, unless it names a place of its own.
  Error or_within(const std::string& place) const { return has_place_ ? *this : within(place); }

 private:
  std::string remedy_;
  bool has_place_;
};

/// An input was written to while it was read. That is no damage, so nothing may skip it.
class ChangedInput : public Error {
 public:
  using Error::Error;
};

/// Something that the user should know about a job that was done all the same.
struct Warning {
  std::string message;
  std::string remedy;
};

}  // namespace mesher
