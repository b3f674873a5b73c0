#include "search/signals/class_overview.h"

#include <algorithm>
#include <cmath>

#include "search/class_store.h"

namespace classfinder::search {
namespace {

void unite(std::vector<index::ShortKey>& keys, std::span<const index::ShortKey> more) {
  if (more.empty()) return;
  std::vector<index::ShortKey> merged(keys.size() + more.size());
  merged.erase(std::ranges::set_union(keys, more, merged.begin()).out, merged.end());
  keys.swap(merged);
}

}  // namespace

float log_share(std::size_t count, std::size_t most) {
  return most == 0 ? 0 : std::min(1.0F, std::log1p(static_cast<float>(count)) / std::log1p(static_cast<float>(most)));
}

ClassOverview::ClassOverview(const index::Index& index, index::Row row) { read_row(index, row); }

ClassOverview::ClassOverview(const index::Index& index, const ResolvedClass& resolved, const java::Members& members) {
  if (resolved.row) {
    read_row(index, *resolved.row);
    return;
  }
  const java::Class& type = *resolved.type;
  file_summary_ = index::summary_of(type, index.statistics());
  name = type.name;
  package = type.package;
  summary = file_summary_.view();
  traits.visibility = java::visibility_of(type.modifiers);
  traits.function = index::function_shape(members);
  name_words = NameWords(local_name(), index.statistics());
  methods = file_summary_.methods;
  member_words = index::member_words_of(type);
  inherit(index, hierarchy_of(index, resolved));
}

void ClassOverview::read_row(const index::Index& index, index::Row indexed) {
  row = indexed;
  name = index.name(indexed);
  package = index.package(indexed);
  project = index.libraries()[index.library(indexed)].project;
  summary = index.summary(indexed);
  traits = index.traits(indexed);
  name_words = NameWords(local_name(), index.statistics());
  doc_words = index.doc_words(indexed);
  inherit(index, hierarchy_of(index, indexed));
}

void ClassOverview::inherit(const index::Index& index, std::span<const index::Row> hierarchy) {
  for (const auto ancestor : hierarchy) {
    if (ancestor != row) supertypes.push_back(index.name(ancestor));
    unite(methods, index.summary(ancestor).methods);
    unite(member_words, index.member_words(ancestor));
  }
}

}  // namespace classfinder::search
