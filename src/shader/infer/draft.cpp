#include "shader/infer/draft.h"

#include <fmt/format.h>

#include "layout/layout_file.h"

namespace mesher {
namespace {

/// Names come from the user's shader.
std::string quoted_name(std::string_view name) {
  std::string text = "\"";
  for (const char letter : printable(name)) {
    text.append(letter == '"' || letter == '\\' ? "\\" : "").push_back(letter);
  }
  return text + '"';
}

std::string comment_lines(std::string_view lead, std::string_view text, int indent) {
  constexpr size_t width = 110;
  if (text.empty()) return "";
  const std::string start = std::string(indent, ' ') + "//";
  std::string lines;
  std::string line = start + std::string(lead);
  const std::string safe = printable(text);
  for (const std::string_view word : split(safe, ' ')) {
    if (line.size() + 1 + word.size() > width) {
      lines += std::exchange(line, start + std::string(lead.size(), ' ')) + '\n';
    }
    line.append(" ").append(word);
  }
  return lines + line + '\n';
}

/// Each item after its comments, with commas between them.
std::string list_text(const std::vector<std::pair<std::string, Grounds>>& items, int indent) {
  std::string text;
  for (const auto& item : items) {
    text += comment_lines(" found:", item.second.found, indent) +
            comment_lines(" guess:", item.second.guess, indent) + std::string(indent, ' ') + item.first +
            (&item == &items.back() ? "\n" : ",\n");
  }
  return text;
}

std::string field_text(const Field& field) {
  std::string text =
      fmt::format(R"({{"name": {}, "{}": {}, "offset": {}, "bits": {})", quoted_name(field.name),
                  field.source == Source::computed ? "value" : "source", quoted_name(spelling_of(field)),
                  field.offset, field.bits);
  if (field.type != FieldType::uint) text += fmt::format(R"(, "type": "{}")", name_of(field.type));
  if (field.scale != 1) text += R"(, "scale": )" + short_number(field.scale);
  if (field.bias != 0) text += R"(, "bias": )" + short_number(field.bias);
  if (field.round != Rounding::unset) text += R"(, "round": "nearest")";
  std::vector<MapEntry> map = field.map;
  std::ranges::sort(map, {}, &MapEntry::number);
  for (const MapEntry& entry : map) {
    text += fmt::format(R"({}"{}": {})", &entry == &map.front() ? ",\n     \"map\": {" : ", ",
                        name_of(static_cast<Face>(entry.value)), short_number(entry.number));
  }
  return text + (map.empty() ? "}" : "}}");
}

std::string attribute_text(const Attribute& attribute) {
  const bool has_usual_binding =
      attribute.as == (is_float(attribute.type) ? Binding::floating : Binding::integer);
  return fmt::format(R"({{"name": {}, "location": {}, "offset": {}, "type": "{}", "count": {}{}}})",
                     quoted_name(attribute.name), attribute.location, attribute.offset,
                     name_of(attribute.type), attribute.count,
                     has_usual_binding ? "" : fmt::format(R"(, "as": "{}")", name_of(attribute.as)));
}

/// The field that an error is about; or else the last that is a guess; or else the last.
DraftField* suspect_of(LayoutDraft& draft, std::string_view error) {
  const auto suspicion = [&](const DraftField& one) {
    return one.field.source == Source::constant                                ? 0
           : error.find(quoted_name(one.field.name)) != std::string_view::npos ? 3
           : one.grounds.guess.empty()                                         ? 1
                                                                               : 2;
  };
  const auto last =
      std::max_element(draft.fields.rbegin(), draft.fields.rend(),
                       [&](const DraftField& a, const DraftField& b) { return suspicion(a) < suspicion(b); });
  return last == draft.fields.rend() || suspicion(*last) == 0 ? nullptr : &*last;
}

}  // namespace

std::string short_number(double number) { return fmt::format("{:.9g}", number + 0.0); }

bool LayoutDraft::covers(int bit) const {
  return std::ranges::any_of(fields, [&](const DraftField& one) {
    return bit >= one.field.offset && bit < one.field.offset + one.field.bits;
  });
}

bool LayoutDraft::stores(Source source) const {
  return std::ranges::any_of(fields, [&](const DraftField& one) { return one.field.source == source; });
}

std::string draft_text(const LayoutDraft& draft) {
  std::vector<std::pair<std::string, Grounds>> keys = {{R"("name": )" + quoted_name(draft.name), {}}};
  for (const auto& [name, json, grounds] : draft.keys) {
    keys.emplace_back(fmt::format(R"("{}": {})", name, json), grounds);
  }
  std::vector<DraftField> in_order = draft.fields;
  std::ranges::sort(in_order, {}, [](const DraftField& one) { return one.field.offset; });
  std::vector<std::pair<std::string, Grounds>> items;
  items.reserve(in_order.size());
  for (const auto& [field, grounds] : in_order) items.emplace_back(field_text(field), grounds);
  keys.emplace_back("\"fields\": [\n" + list_text(items, 4) + "  ]", Grounds{});
  items.clear();
  for (const auto& [attribute, grounds] : draft.attributes) {
    items.emplace_back(attribute_text(attribute), grounds);
  }
  if (!items.empty()) keys.emplace_back("\"attributes\": [\n" + list_text(items, 4) + "  ]", Grounds{});

  std::string text;
  for (const std::string& remark : draft.remarks) text += comment_lines("", remark, 0);
  return text + "{\n" + list_text(keys, 2) + "}\n";
}

void make_valid(LayoutDraft& draft) {
  while (true) {
    try {
      parse_layout(JsonValue::parse(draft_text(draft), "the inferred layout"));
      return;
    } catch (const Error& error) {
      const std::string_view cause =
          std::string_view(error.what()).substr(std::string_view(error.what()).find(": ") + 2);
      const auto key = std::find_if(draft.keys.begin() + 2, draft.keys.end(), [&](const DraftKey& one) {
        return cause.find(one.name) != std::string_view::npos;
      });
      if (key != draft.keys.end()) {
        draft.remarks.push_back(fmt::format(R"(It shows "{}": {}, but a layout cannot say that: {}.)",
                                            key->name, key->json, cause));
        draft.keys.erase(key);
        continue;
      }
      DraftField* suspect = suspect_of(draft, cause);
      if (suspect == nullptr) throw;
      Field& field = suspect->field;
      suspect->grounds.guess =
          fmt::format("none, so it is left 0. It seems to be {}, but {}", spelling_of(field), cause);
      field = {.name = field.name, .offset = field.offset, .bits = field.bits, .type = field.type};
    }
  }
}

}  // namespace mesher
