#pragma once

// JSON as the game's library, Gson, reads it. Packs are only ever tried in the game, so they rely on its
// ways.

#include "core/json.h"

namespace mesher {

/// Of a repeated key, the last counts. Strings may hold raw line breaks, and any text may follow the value.
JsonValue parse_game_json(ByteSpan bytes, const std::string& place);

/// The game reads a pack's text as UTF-8, and minds no byte that is not. Those become "?".
Bytes without_stray_bytes(Bytes text);

/// A fraction is cut off.
int game_integer(const JsonValue& value, int lowest, int highest);

/// Any number, and any text but "true", is false.
bool game_boolean(const JsonValue& value);

/// The text of a value that names a file of a pack. One that would leave the pack is a `Refusal`.
const std::string& checked_resource_name(const JsonValue& value);

/// The items of an array. More than `limit` are a `Refusal`.
std::vector<JsonValue> limited_items(const JsonValue& list, size_t limit, std::string_view noun,
                                     const std::string& remedy = "remove some");

}  // namespace mesher
