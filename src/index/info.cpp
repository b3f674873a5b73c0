#include "index/info.h"

#include "index/store/index_file.h"
#include "index/store/records.h"

namespace classfinder::index {

Info info(const std::string& path) {
  const IndexFile file(path);
  const auto& header = file.header();
  Info found{.path = path,
             .bytes = file.mapping().bytes().size(),
             .checksum = file.checksum(),
             .corpus = file.records<std::string>(kArguments),
             .options = reading_options(header),
             .files = header.files,
             .libraries = header.libraries,
             .classes = header.classes,
             .compiled = header.compiled,
             .merged = header.merged,
             .embedder = header.embedder,
             .model = header.model,
             .dimensions = header.dimensions,
             .words = file.items(kWords),
             .trained_classes = header.fitted_classes,
             .unseen_classes = header.unseen_classes,
             .retraining_due = header.retraining_due()};
  for (auto& record : file.records<SkipRecord>(kSkipped)) found.skipped.push_back(std::move(record.file));
  for (std::size_t i = 0; i < kDatasets; ++i) found.datasets.push_back({kSpecs[i].name, file.extents()[i].bytes});
  return found;
}

}  // namespace classfinder::index
