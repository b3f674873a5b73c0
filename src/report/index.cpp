#include "report/index.h"

#include <fmt/format.h>

#include <array>
#include <map>

#include "base/text/strings.h"
#include "report/common/json.h"
#include "report/common/text.h"

namespace classfinder::report {
namespace {

constexpr std::size_t kMostPaths = 5;

std::string size_text(std::uint64_t bytes) {
  const auto size = static_cast<double>(bytes);
  if (size < 1e6) return fmt::format("{:.0f} kB", size / 1e3);
  return size < 1e9 ? fmt::format("{:.1f} MB", size / 1e6) : fmt::format("{:.2f} GB", size / 1e9);
}

std::string_view words_name(index::WordSource words) {
  constexpr std::array<std::string_view, 4> kNames = {"kept", "trained", "imported", "custom"};
  return kNames.at(static_cast<std::size_t>(words));
}

std::string retraining_text(std::uint64_t unseen, const std::string& path) {
  return fmt::format("Retraining is due: the embedding has not seen {}. Run: cf_mpi train --index {}\n",
                     counted(unseen, "class"), printable(path));
}

std::string skipped_counts_text(const std::vector<index::SkipCount>& counts, const std::string& path) {
  if (counts.empty()) return {};
  TextTable table("rll");
  for (const auto& [reason, files, example] : counts) {
    table.add({with_commas(files), reason, (files > 1 ? "such as " : "") + example});
  }
  return fmt::format("Skipped, as cf_mpi info --index {} lists:\n{}", printable(path), table.text());
}

std::string skipped_files_text(const std::vector<corpus::SkippedFile>& skipped) {
  std::map<std::string, std::vector<const corpus::SkippedFile*>> by_reason;
  for (const auto& file : skipped) by_reason[file.reason].push_back(&file);
  std::string text;
  for (const auto& [reason, files] : by_reason) {
    text += fmt::format("\nSkipped: {} ({})\n", printable(reason), with_commas(files.size()));
    for (const auto* file : files) {
      text += fmt::format("  {}{}{}\n", printable(file->location), file->detail.empty() ? "" : ": ",
                          printable(file->detail));
    }
  }
  return text;
}

}  // namespace

std::string summary_text(const index::BuildSummary& summary, const std::string& path) {
  const char* done = !summary.written   ? "Up to date:"
                     : summary.upgraded ? "Upgraded"
                     : summary.updated  ? "Updated"
                                        : "Built";
  std::string text = fmt::format("{} {}, {}, {}\n", done, printable(path), counted(summary.classes, "class"),
                                 size_text(summary.bytes));
  if (summary.written && summary.files_read + summary.files_dropped > 0) {
    text += fmt::format("Read {} from {}", counted(summary.classes_read, "class"), counted(summary.files_read, "file"));
    if (summary.updated) {
      text +=
          fmt::format("; {} unchanged, {} gone", with_commas(summary.files_kept), with_commas(summary.files_dropped));
    }
    text += "\n";
  }
  if (summary.files_dropped > 0 && summary.files_kept == 0) {
    text += "An index holds only the corpus that was named last. To add to it, name the earlier parts too.\n";
  }
  if (summary.written) text += fmt::format("Word vectors: {}\n", words_name(summary.words));
  text += skipped_counts_text(summary.skipped, path);
  return summary.retraining_due ? text + retraining_text(summary.unseen_classes, path) : text;
}

std::string summary_json(const index::BuildSummary& summary, const std::string& path) {
  auto skipped = Json::array();
  for (const auto& [reason, files, example] : summary.skipped) {
    skipped.push_back({{"reason", reason}, {"files", files}, {"example", example}});
  }
  return json_document({
      {"index", path},
      {"written", summary.written},
      {"bytes", summary.bytes},
      {"classes", summary.classes},
      {"classes_read", summary.classes_read},
      {"files_read", summary.files_read},
      {"files_kept", summary.files_kept},
      {"files_dropped", summary.files_dropped},
      {"word_vectors", words_name(summary.words)},
      {"retraining_due", summary.retraining_due},
      {"skipped", skipped},
  });
}

std::string info_text(const index::IndexInfo& info, bool checked) {
  TextTable table("ll");
  table.add({"Index", fmt::format("{}, {}, format {}", info.path, size_text(info.bytes), info.format)});
  table.add({"Corpus", listed(info.corpus, kMostPaths) + (info.options.include_tests ? ", with test folders" : "")});
  table.add({"Files", fmt::format("{} in {}", with_commas(info.files), counted(info.libraries, "library"))});
  table.add({"Classes", fmt::format("{}: {} from source, {} from class files", with_commas(info.classes),
                                    with_commas(info.classes - info.compiled), with_commas(info.compiled))});
  table.add({"Embedding", fmt::format("{}, {}, {}", info.embedder, counted(info.dimensions, "dimension"),
                                      counted(info.words, "word"))});
  if (!info.model.empty()) table.add({"Model", info.model});
  table.add({"Skipped", with_commas(info.skipped.size())});
  table.add({"Checksums", checked ? "all verified" : "not read; --check verifies them"});
  return table.text(0) + (info.upgrade_advice.empty() ? "" : "Note: " + printable(info.upgrade_advice) + "\n") +
         (info.retraining_due ? retraining_text(info.unseen_classes, info.path) : "") +
         skipped_files_text(info.skipped);
}

std::string info_json(const index::IndexInfo& info, bool checked) {
  auto skipped = Json::array();
  for (const auto& [location, reason, detail] : info.skipped) {
    skipped.push_back({{"origin", location}, {"reason", reason}, {"detail", detail}});
  }
  auto datasets = Json::object();
  for (const auto& [name, bytes] : info.datasets) datasets[name] = bytes;
  return json_document({
      {"index", info.path},
      {"format", info.format},
      {"bytes", info.bytes},
      {"checksum", fmt::format("{:016x}", info.checksum)},
      {"checked", checked},
      {"corpus", info.corpus},
      {"include_tests", info.options.include_tests},
      {"encoding", info.options.encoding},
      {"files", info.files},
      {"libraries", info.libraries},
      {"classes", info.classes},
      {"compiled_classes", info.compiled},
      {"embedder", info.embedder},
      {"model", info.model},
      {"dimensions", info.dimensions},
      {"words", info.words},
      {"unseen_classes", info.unseen_classes},
      {"retraining_due", info.retraining_due},
      {"dataset_bytes", datasets},
      {"skipped", skipped},
  });
}

}  // namespace classfinder::report
