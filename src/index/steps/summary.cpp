#include "index/steps/summary.h"

#include <algorithm>

namespace classfinder::index {

std::vector<SkipCount> count_skipped(const std::vector<SkipRecord>& skipped) {
  std::vector<SkipCount> counts;
  for (const auto& record : skipped) {
    const auto& file = record.file;
    auto count = std::find_if(counts.begin(), counts.end(), [&](const auto& of) { return of.reason == file.reason; });
    if (count == counts.end()) count = counts.insert(count, {.reason = file.reason, .example = file.location});
    ++count->files;
  }
  std::stable_sort(counts.begin(), counts.end(), [](const auto& a, const auto& b) { return a.files > b.files; });
  return counts;
}

void summarize(const IndexFile& file, Summary& summary) {
  const auto& header = file.header();
  summary.files_kept = header.files - summary.files_read;
  summary.classes = header.classes;
  summary.merged = header.merged;
  summary.skipped = count_skipped(file.records<SkipRecord>(kSkipped));
  summary.unseen_classes = header.unseen_classes;
  summary.retraining_due = header.retraining_due();
  summary.bytes = file.mapping().bytes().size();
}

}  // namespace classfinder::index
