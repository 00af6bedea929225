#pragma once

#include <functional>

#include "core/files.h"

namespace mesher::fuzz {

/// The name of the input in errors.
inline const std::string input_name = "input";

/// Makes a finding unless `promise` holds.
void require(bool holds, std::string_view promise);

/// Runs `step`, and returns false if it throws an `Error`. One without a remedy is a finding.
bool accepts(const std::function<void()>& step);

/// Runs a step that has no reason to refuse, such as reading what mesher wrote. An `Error` is a finding.
void must_accept(const std::function<void()>& step);

/// Removes and returns what `input` has before its first zero byte, or all of it.
ByteSpan take_part(ByteSpan& input);

/// Writes a file below a folder that lasts as long as the process, for readers that take only paths.
Path scratch_file(const Path& name, ByteSpan bytes);

}  // namespace mesher::fuzz
