#include "index/build/row_traits.h"

#include <algorithm>
#include <array>
#include <map>
#include <memory>
#include <string>
#include <utility>

#include "base/sets.h"
#include "corpus/origins/jdk.h"
#include "corpus/origins/jdk_releases.h"
#include "index/build/row_directory.h"
#include "index/format/class_traits.h"
#include "index/format/key_counts.h"

namespace classfinder::index {
namespace {

constexpr std::string_view kTraitSpool = "traits";

/// In a spool, this comes before a row's type keys, doc words and member words, which are padded to 8 bytes.
struct SpooledTraits {
  ClassTraits traits;
  std::uint32_t row = 0;
  std::uint32_t type_keys = 0;
  std::uint32_t doc_words = 0;
  std::uint32_t member_words = 0;

  [[nodiscard]] std::span<const std::uint64_t> keys() const {
    return {reinterpret_cast<const std::uint64_t*>(this + 1), type_keys};
  }
  [[nodiscard]] std::span<const ShortKey> words() const {
    return {reinterpret_cast<const ShortKey*>(keys().data() + type_keys), std::size_t{doc_words} + member_words};
  }
  [[nodiscard]] std::size_t bytes() const { return sizeof *this + keys().size_bytes() + (words().size() + 1) / 2 * 8; }
};

/// A use is a class's position in its upper half, and in its lower a hash of the user, whose lowest bit is set for a
/// library and clear for a package.
using UsePair = std::uint64_t;

UsePair use_pair(std::uint32_t position, std::uint64_t user, bool is_library) {
  return UsePair{position} << 32 | (user & 0xFFFFFFFE) | (is_library ? 1 : 0);
}

/// Links rows on one thread.
class RowLinker {
 public:
  RowLinker(const RowDirectory& directory, const ClassRecords& classes) : directory_(directory), classes_(classes) {}

  /// Appends the row's `SpooledTraits` to `bytes`, and its uses of other classes to `uses`.
  void add(const RowTask& task, std::string& bytes, std::vector<UsePair>& uses) {
    unpack_class(classes_.record(task.location), type_);
    unpack_details(classes_.record(task.location, kDetails), details_);
    details_.doc.see.clear();
    java::link(type_, details_, directory_);
    const auto& row = directory_.row(task.row);
    add_uses(row, uses);

    const auto traits = traits_of(row);
    const auto keys =
        traits.visibility == java::Visibility::kVisible ? type_keys_of(type_) : std::vector<std::uint64_t>();
    const auto doc_words = doc_words_of(details_.doc.summary);
    const auto member_words = member_words_of(type_);
    const auto size = [](const auto& list) { return static_cast<std::uint32_t>(list.size()); };
    const SpooledTraits head{traits, task.row, size(keys), size(doc_words), size(member_words)};
    bytes.append(raw_bytes(std::span(&head, 1)))
        .append(raw_bytes(keys))
        .append(raw_bytes(doc_words))
        .append(raw_bytes(member_words));
    bytes.append(bytes.size() % 8, '\0');
  }

 private:
  ClassTraits traits_of(const DirectoryRow& row) {
    unpack_details(classes_.record(row.class_file, kDetails), compiled_);

    ClassTraits traits{
        .since = parse_since(details_.doc.since),
        .annotation_targets = details_.annotation_targets,
        .retention = details_.retention,
        // A sources jar lacks the manifest and the module-info of the jar beside it, or the reverse.
        .visibility = details_.visibility == java::Visibility::kVisible ? compiled_.visibility : details_.visibility,
        .class_file_release = compiled_.class_file_release,
        .superseded = static_cast<std::uint8_t>(!details_.doc.recommended.empty())};
    const auto is_abstract = [](const java::Method& method) { return is(method, java::kAbstract); };
    constexpr int kMostAbstractMethods = 4;  // The function, and three of `Object`.
    if (type_.kind == java::Kind::kInterface &&
        std::ranges::count_if(type_.methods, is_abstract) <= kMostAbstractMethods) {
      traits.function = function_shape(java::members_of(std::make_shared<java::Class>(type_), directory_));
    }
    return traits;
  }

  void add_uses(const DirectoryRow& user, std::vector<UsePair>& uses) {
    names_.assign(details_.annotations.begin(), details_.annotations.end());
    add_names(type_.superclass);
    for (const auto& interface : type_.interfaces) add_names(interface);
    for (const auto& field : type_.fields) add_names(field.type);
    for (const auto& method : type_.methods) {
      add_names(method.result);
      for (const auto& parameter : method.parameters) add_names(parameter.type);
      for (const auto& exception : method.exceptions) add_names(exception);
      for (const auto& call : method.body.calls) {
        if (call.receiver == java::Receiver::kType) names_.emplace_back(call.target);
      }
    }
    const auto package = hash(type_.package);
    for (const auto name : names_) {
      // Primitive types and type variables have no dot, and a class without a package cannot be used from another.
      const auto position = name.find('.') == std::string_view::npos ? kNone : directory_.position_of(name);
      if (position == kNone) continue;
      if (name.substr(0, directory_.row(directory_.by_name()[position]).package_size) != type_.package) {
        uses.push_back(use_pair(position, package, false));
      }
      uses.push_back(use_pair(position, user.library_key, true));
    }
  }

  /// The type, and those in its arguments.
  void add_names(const java::Type& type) {
    names_.push_back(std::string_view(type.erased).substr(0, type.erased.find('[')));
    const std::string_view text = type.generic;
    for (std::size_t start = text.find('<'), end = start; end < text.size(); ++end) {
      const char c = text[end];
      if (c != '<' && c != '>' && c != ',' && c != '[' && c != ' ') continue;
      names_.push_back(text.substr(start, end - start));
      start = end + 1;
    }
  }

  const RowDirectory& directory_;
  const ClassRecords& classes_;
  java::Class type_;
  java::ClassDetails details_;
  java::ClassDetails compiled_;
  std::vector<std::string_view> names_;
};

/// `uses` has all uses of the classes that it has any of.
std::vector<UseCount> count_uses(std::vector<UsePair> uses, const RowDirectory& directory) {
  sort_unique(uses);
  std::vector<UseCount> counts;
  std::vector<UsePair> own_libraries;
  for (const auto use : uses) {
    const auto position = static_cast<std::uint32_t>(use >> 32);
    if (counts.empty() || counts.back().position != position) {
      counts.push_back({position});
      own_libraries.clear();
      for (const auto row : directory.rows_from(position)) {
        own_libraries.push_back(use_pair(position, directory.row(row).library_key, true));
      }
      sort_unique(own_libraries);
    }
    if (use % 2 == 0) {
      ++counts.back().packages;
    } else if (!std::ranges::binary_search(own_libraries, use)) {
      ++counts.back().libraries;
    }
  }
  return counts;
}

struct AllSpooledTraits {
  std::vector<FileMapping> spools;
  std::vector<const SpooledTraits*> by_row;
};

std::shared_ptr<const AllSpooledTraits> find_spooled_traits(const BuildContext& context, std::size_t rows) {
  auto found = std::make_shared<AllSpooledTraits>();
  found->spools = Spool::map_all(context, kTraitSpool);
  found->by_row.resize(rows);
  for (const auto& spool : found->spools) {
    for (auto rest = spool.bytes(); !rest.empty();) {
      const auto* head = reinterpret_cast<const SpooledTraits*>(rest.data());
      found->by_row.at(head->row) = head;
      rest = rest.substr(head->bytes());
    }
  }
  return found;
}

void add_jdk_releases(const EntryTable& entries, const RowTable& rows, std::vector<ClassTraits>& traits) {
  std::map<std::string_view, corpus::JdkReleases> jdks;
  for (std::size_t row = 0; row < traits.size(); ++row) {
    const auto& library = entries.libraries.all()[rows.rows[row].library];
    if (!corpus::is_jdk(library)) continue;
    const auto& releases = jdks.try_emplace(library.identity, library).first->second;
    const int release = java_release_of(traits[row].since);
    traits[row].in_jdk = 1;
    traits[row].first_release = static_cast<std::uint8_t>(
        std::clamp(releases.first_release(entries.entries[rows.rows[row].entry].name, release), 0, UINT8_MAX));
  }
}

void describe_words(const std::shared_ptr<const AllSpooledTraits>& spooled, IndexWriter& writer) {
  const auto& by_row = spooled->by_row;
  writer.set_list(kDocWords, by_row.size(), [spooled](std::size_t row) {
    return raw_bytes(spooled->by_row[row]->words().first(spooled->by_row[row]->doc_words));
  });
  writer.set_list(kMemberWords, by_row.size(), [spooled](std::size_t row) {
    return raw_bytes(spooled->by_row[row]->words().last(spooled->by_row[row]->member_words));
  });
  KeyCounts counts;
  for (const auto* row : by_row) {
    for (const auto word : row->words().first(row->doc_words)) counts.add({doc_count_key(word), 1});
    writer.header.documented += row->doc_words > 0 ? 1 : 0;
  }
  KeyCounts shared;
  for (const auto& counted : counts.sorted(2)) shared.add(counted);
  writer.set(kDocKeys, std::string(raw_bytes(shared.keys())));
  writer.set(kDocCounts, std::string(raw_bytes(shared.counts())));
}

void describe_type_lookup(const AllSpooledTraits& spooled, IndexWriter& writer) {
  std::vector<std::pair<std::uint64_t, std::uint32_t>> postings;
  for (const auto* row : spooled.by_row) {
    for (const auto key : row->keys()) postings.emplace_back(key, row->row);
  }
  std::sort(postings.begin(), postings.end());
  std::vector<std::uint64_t> keys;
  std::vector<std::uint64_t> offsets;
  std::vector<std::uint32_t> rows;
  rows.reserve(postings.size());
  for (const auto& [key, row] : postings) {
    if (keys.empty() || keys.back() != key) {
      keys.push_back(key);
      offsets.push_back(rows.size());
    }
    rows.push_back(row);
  }
  offsets.push_back(rows.size());
  writer.set(kTypeKeys, std::string(raw_bytes(keys)));
  writer.set(kRowsByType, std::string(raw_bytes(rows)));
  writer.set(offsets_of(kRowsByType), std::string(raw_bytes(offsets)));
}

}  // namespace

std::vector<UseCount> link_rows(const BuildContext& context, const ClassRecords& classes) {
  std::unique_ptr<const RowDirectory> directory;
  std::vector<std::string> outgoing(context.world.size());
  context.world.run_or_fail_together([&] {
    directory = std::make_unique<RowDirectory>(context, classes);
    Spool spool(context, kTraitSpool);
    const auto runs = own_runs(context, directory->tasks());
    std::vector<std::vector<UsePair>> uses(runs.size());
    std::vector<RowLinker> linkers(context.threads, RowLinker(*directory, classes));
    for_each_run(context, "Linking", runs, [&](std::size_t run, int thread) {
      std::string bytes;
      for (const auto& task : runs[run]) linkers[thread].add(task, bytes, uses[run]);
      spool.append(bytes);
      sort_unique(uses[run]);  // The classes of a run are mostly of one package.
      uses[run].shrink_to_fit();
    });
    spool.close();
    for (auto& of_run : uses) {
      for (const auto use : std::exchange(of_run, {})) {
        outgoing[(use >> 32) % outgoing.size()] += raw_bytes(std::array{use});
      }
    }
  });
  auto incoming = concatenated<UsePair>(context.world.exchange(std::move(outgoing)));
  std::vector<std::string> to_root(context.world.size());
  to_root[0] = raw_bytes(count_uses(std::move(incoming), *directory));
  directory.reset();  // Before the root goes on: NFS cannot remove a folder whose files are mapped.
  return concatenated<UseCount>(context.world.exchange(std::move(to_root)));
}

void describe_traits(const BuildContext& context, const EntryTable& entries, const RowTable& rows,
                     const std::vector<UseCount>& uses, IndexWriter& writer) {
  const auto spooled = find_spooled_traits(context, rows.rows.size());
  std::vector<ClassTraits> traits;
  traits.reserve(rows.rows.size());
  for (const auto* row : spooled->by_row) traits.push_back(row->traits);
  const auto name_at = [&](std::size_t position) -> const std::string& {
    return entries.entries[rows.rows[rows.by_name[position]].entry].name;
  };
  for (const auto& [first, packages, libraries] : uses) {
    for (auto position = first; position < traits.size() && name_at(position) == name_at(first); ++position) {
      traits[rows.by_name[position]].using_packages = packages;
      traits[rows.by_name[position]].using_libraries = libraries;
    }
  }
  add_jdk_releases(entries, rows, traits);
  writer.set(kTraits, std::string(raw_bytes(traits)));
  describe_words(spooled, writer);
  describe_type_lookup(*spooled, writer);
}

}  // namespace classfinder::index
