#pragma once

#include <string>
#include <vector>

#include "layout/layout.h"

namespace mesher {

/// What a part of an inferred layout rests on. Either text may be empty.
struct Grounds {
  std::string found;  ///< What running the shader has shown.
  std::string guess;  ///< What it cannot show.
};

struct DraftField {
  Field field;  ///< With `Source::computed`, only its `text` is set.
  Grounds grounds;
};

struct DraftAttribute {
  Attribute attribute;
  Grounds grounds;
};

struct DraftKey {
  std::string name, json;
  Grounds grounds;
};

/// A layout file in the making.
struct LayoutDraft {
  std::string name;
  std::vector<std::string> remarks;  ///< On the whole.
  std::vector<DraftKey> keys;        ///< `stride` and `draw`, then what else was found.
  std::vector<DraftField> fields;
  std::vector<DraftAttribute> attributes;

  /// Whether a field has this bit of the record.
  bool covers(int bit) const;
  bool stores(Source source) const;
};

/// The file, with a comment on each part.
std::string draft_text(const LayoutDraft& draft);

/// Takes back what a layout may not say, such as a source that its bits cannot hold, and notes why.
void make_valid(LayoutDraft& draft);

/// With no more digits than a float has.
std::string short_number(double number);

}  // namespace mesher
