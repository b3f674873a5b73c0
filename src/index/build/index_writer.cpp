#include "index/build/index_writer.h"

#include "base/hash.h"

namespace classfinder::index {
namespace {

constexpr std::size_t kWriteBytes = 256 * kBlockBytes;

/// Writes one dataset, and adds the checksums of its blocks.
class DatasetWriter {
 public:
  DatasetWriter(const FileDescriptor& file, std::uint64_t offset, std::vector<std::uint64_t>& checksums,
                Progress& progress)
      : file_(file), offset_(offset), checksums_(checksums), progress_(progress) {}

  void append(std::string_view bytes) {
    while (!bytes.empty()) {
      const auto part = bytes.substr(0, kWriteBytes - buffer_.size());
      buffer_ += part;
      bytes.remove_prefix(part.size());
      if (buffer_.size() == kWriteBytes) flush();
    }
  }

  void flush() {
    for (std::size_t start = 0; start < buffer_.size(); start += kBlockBytes) {
      checksums_.push_back(hash(std::string_view(buffer_).substr(start, kBlockBytes), checksums_.size()));
    }
    file_.write_at(offset_, buffer_);
    offset_ += buffer_.size();
    progress_.advance(buffer_.size());
    buffer_.clear();
  }

 private:
  const FileDescriptor& file_;
  std::uint64_t offset_;
  std::vector<std::uint64_t>& checksums_;
  Progress& progress_;
  std::string buffer_;
};

/// HDF5 cannot close a file that it failed to write, and then crashes at exit. So let its writes fail here instead.
void try_structure_writes(const std::string& path, std::uint64_t dataset_bytes) {
  constexpr std::size_t kStructureBytes = 48 << 10;
  auto file = FileDescriptor::for_writing(path);
  file.write_at(0, std::string(kStructureBytes, '\xFF'));
  file.resize(dataset_bytes + kStructureBytes);
  file.close();
}

}  // namespace

void IndexWriter::set(Dataset dataset, std::string bytes) {
  const auto size = bytes.size();
  set(dataset, 1, size, [bytes = std::move(bytes)](std::size_t) -> std::string_view { return bytes; });
}

void IndexWriter::set(Dataset dataset, std::size_t count, std::size_t item_bytes, Items items) {
  sources_[dataset] = {.bytes = count * item_bytes, .count = count, .items = std::move(items)};
}

void IndexWriter::set_list(Dataset list, std::size_t count, Items items) {
  const auto element = size_of(kSpecs[list].element);
  std::vector<std::uint64_t> offsets(count + 1);
  for (std::size_t i = 0; i < count; ++i) offsets[i + 1] = offsets[i] + items(i).size() / element;
  sources_[list] = {.bytes = offsets.back() * element, .count = count, .items = std::move(items)};
  set(offsets_of(list), std::string(raw_bytes(offsets)));
}

void IndexWriter::copy(const IndexFile& source, Dataset first, Dataset last) {
  static constexpr std::uint64_t kPieceBytes = 32 << 20;
  for (int i = first; i <= last; ++i) {
    const auto dataset = static_cast<Dataset>(i);
    if (!source.has(dataset)) continue;
    const auto bytes = source.count<char>(dataset);
    const auto piece = [&source, dataset, bytes](std::size_t number) {
      source.mapping().release();
      const auto start = number * kPieceBytes;
      return raw_bytes(source.values<char>(dataset, start, std::min(kPieceBytes, bytes - start)));
    };
    sources_[dataset] = {.bytes = bytes, .count = bytes / kPieceBytes + 1, .items = piece};
  }
}

void IndexWriter::write(const std::string& path, Progress& progress) const {
  DatasetExtents extents(kDatasets);
  extents[kChecksums].name = kSpecs[kChecksums].name;
  std::uint64_t total = 0;
  for (std::size_t i = 0; i < sources_.size(); ++i) {
    if (sources_[i].items) extents[i].name = kSpecs[i].name;
    extents[i].bytes = sources_[i].bytes;
    extents[kChecksums].bytes += blocks_in(sources_[i].bytes) * sizeof(std::uint64_t);
    total += sources_[i].bytes;
  }
  progress.begin("Writing", total);
  try_structure_writes(path, total + extents[kChecksums].bytes);
  write_structure(path, header, extents);

  auto file = FileDescriptor::for_writing(path);
  std::vector<std::uint64_t> checksums;
  for (std::size_t i = 0; i < sources_.size(); ++i) {
    DatasetWriter writer(file, extents[i].offset, checksums, progress);
    for (std::size_t item = 0; item < sources_[i].count; ++item) writer.append(sources_[i].items(item));
    writer.flush();
  }
  file.write_at(extents[kChecksums].offset, raw_bytes(checksums));

  const FileMapping written(file);
  const Preamble preamble{.file_bytes = written.bytes().size(),
                          .structure_checksum = structure_checksum(written.bytes(), extents)};
  file.write_at(0, raw_bytes(std::span(&preamble, 1)));
  file.sync();
  file.close();
  progress.end();
}

}  // namespace classfinder::index
