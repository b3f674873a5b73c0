#include "index/format/hdf5_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <hdf5.h>

#include <algorithm>
#include <cerrno>
#include <mutex>
#include <utility>
#include <vector>

#include "base/text/strings.h"
#include "index/format/layout.h"

namespace classfinder::index {
namespace {

struct Hdf5Failure {};

template <class Result>
Result checked(Result result) {
  if (result < 0) throw Hdf5Failure();
  return result;
}

/// While one exists, this thread has the library to itself, and the library prints nothing.
class Hdf5Lock {
 public:
  Hdf5Lock() {
    H5Eget_auto2(H5E_DEFAULT, &printer_, &printer_data_);
    H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  }
  ~Hdf5Lock() {
    H5Eclear2(H5E_DEFAULT);
    if (!stays_silent_) H5Eset_auto2(H5E_DEFAULT, printer_, printer_data_);
  }
  Hdf5Lock(const Hdf5Lock&) = delete;
  Hdf5Lock& operator=(const Hdf5Lock&) = delete;

  /// A damaged structure makes HDF5 1.10 leak, of which it complains at exit unless its printing is off.
  void stay_silent() { stays_silent_ = true; }

 private:
  static inline std::mutex mutex_;
  std::scoped_lock<std::mutex> lock_{mutex_};
  H5E_auto2_t printer_ = nullptr;
  void* printer_data_ = nullptr;
  bool stays_silent_ = false;
};

class Hdf5Handle {
 public:
  explicit Hdf5Handle(hid_t id) : id_(checked(id)) {}
  ~Hdf5Handle() { H5Idec_ref(id_); }
  Hdf5Handle(const Hdf5Handle&) = delete;
  Hdf5Handle& operator=(const Hdf5Handle&) = delete;

  operator hid_t() const { return id_; }

 private:
  hid_t id_;
};

hid_t type_of(ElementType element) {
  return std::array{H5T_STD_U8LE, H5T_STD_U32LE, H5T_STD_U64LE, H5T_STD_I16LE,
                    H5T_IEEE_F32LE}[static_cast<std::size_t>(element)];
}

void set_access(hid_t access) {
  checked(H5Pset_fapl_sec2(access));
  // Locks fail on NFS and Lustre. None is needed, since a file never changes once it has the index's name.
  checked(H5Pset_file_locking(access, false, true));
}

void read_attribute(hid_t file, const char* name, std::uint64_t& value) {
  const Hdf5Handle attribute(H5Aopen(file, name, H5P_DEFAULT));
  if (H5Sget_simple_extent_npoints(Hdf5Handle(H5Aget_space(attribute))) != 1) throw Hdf5Failure();
  checked(H5Aread(attribute, H5T_NATIVE_UINT64, &value));
}

void read_attribute(hid_t file, const char* name, std::string& value) {
  const Hdf5Handle attribute(H5Aopen(file, name, H5P_DEFAULT));
  const Hdf5Handle type(H5Aget_type(attribute));
  if (H5Tget_class(type) != H5T_STRING || H5Tis_variable_str(type) != 0) throw Hdf5Failure();
  value.assign(H5Aget_storage_size(attribute), '\0');
  checked(H5Aread(attribute, type, value.data()));
  value.resize(std::min(value.size(), value.find('\0')));
}

void write_scalar(hid_t file, const char* name, hid_t type, const void* value) {
  const Hdf5Handle space(H5Screate(H5S_SCALAR));
  checked(H5Awrite(Hdf5Handle(H5Acreate2(file, name, type, space, H5P_DEFAULT, H5P_DEFAULT)), type, value));
}

void write_attribute(hid_t file, const char* name, std::uint64_t value) {
  write_scalar(file, name, H5T_STD_U64LE, &value);
}

// Strings of variable length would go to the global heap, the one structure that HDF5 has no checksum for.
void write_attribute(hid_t file, const char* name, const std::string& value) {
  const Hdf5Handle type(H5Tcopy(H5T_C_S1));
  checked(H5Tset_size(type, value.size() + 1));
  checked(H5Tset_cset(type, H5T_CSET_UTF8));
  write_scalar(file, name, type, value.c_str());
}

DatasetExtent extent_of(std::string_view name, hid_t dataset) {
  const auto bytes = H5Dget_storage_size(dataset);
  return {.name = std::string(name), .offset = bytes == 0 ? 0 : H5Dget_offset(dataset), .bytes = bytes};
}

DatasetExtent create_dataset(hid_t file, const DatasetSpec& spec, std::uint64_t bytes, const IndexHeader& header) {
  const std::string_view name = spec.name;
  if (const auto slash = name.find('/'); slash != std::string_view::npos) {
    const std::string group(name.substr(0, slash));
    if (checked(H5Lexists(file, group.c_str(), H5P_DEFAULT)) == 0) {
      const Hdf5Handle creation(H5Pcreate(H5P_GROUP_CREATE));
      checked(H5Pset_obj_track_times(creation, false));
      const Hdf5Handle created(H5Gcreate2(file, group.c_str(), H5P_DEFAULT, creation, H5P_DEFAULT));
    }
  }
  const hsize_t columns = spec.columns == DatasetSpec::kDimensions ? header.dimensions : std::max(spec.columns, 1);
  const std::array<hsize_t, 2> shape = {bytes / size_of(spec.element) / columns, columns};
  const Hdf5Handle space(H5Screate_simple(spec.columns == 0 ? 1 : 2, shape.data(), nullptr));
  const Hdf5Handle creation(H5Pcreate(H5P_DATASET_CREATE));
  checked(H5Pset_alloc_time(creation, H5D_ALLOC_TIME_EARLY));
  checked(H5Pset_fill_time(creation, H5D_FILL_TIME_NEVER));
  checked(H5Pset_obj_track_times(creation, false));  // So that equal contents give equal files.
  return extent_of(
      name, Hdf5Handle(H5Dcreate2(file, spec.name, type_of(spec.element), space, H5P_DEFAULT, creation, H5P_DEFAULT)));
}

/// The names of the file's datasets, in the order of their checksums.
std::vector<std::string> dataset_names(hid_t file, std::uint64_t version) {
  constexpr std::size_t kMostDatasets = 150;  // With those that are known, each can still be a `Dataset`.
  std::vector<std::string> names;
  if (version == 1) {
    for (std::size_t i = 0; i < kFirstOptionalDataset; ++i) names.emplace_back(kSpecs[i].name);
  } else {
    std::string listed;
    read_attribute(file, "datasets", listed);
    for (const auto name : split(listed, ' ')) names.emplace_back(name);
  }
  if (names.size() > kMostDatasets) throw Hdf5Failure();
  names.emplace_back(kSpecs[kChecksums].name);
  return names;
}

DatasetExtents find_datasets(hid_t file, std::uint64_t version) {
  DatasetExtents extents(kDatasets);
  std::uint64_t blocks = 0;
  for (const auto& name : dataset_names(file, version)) {
    const auto* known = std::ranges::find_if(kSpecs, [&](const DatasetSpec& spec) { return name == spec.name; });
    auto& extent = known == kSpecs.end() ? extents.emplace_back() : extents[known - kSpecs.begin()];
    extent = extent_of(name, Hdf5Handle(H5Dopen2(file, name.c_str(), H5P_DEFAULT)));
    extent.first_block = std::exchange(blocks, blocks + blocks_in(extent.bytes));
  }
  const auto is_missing = [](const DatasetExtent& extent) { return extent.name.empty(); };
  if (std::any_of(extents.begin(), extents.begin() + kFirstOptionalDataset, is_missing)) throw Hdf5Failure();
  return extents;
}

void check_version(const std::string& path, std::uint64_t version) {
  if (version >= kOldestFormatVersion && version <= kFormatVersion) return;
  throw UnsupportedFormat(fmt::format(
      "the index {0} has format version {1}, but this program reads versions {2} to {3}. Use {4} ClassFinder, or "
      "build the index again with `cf_mpi index CORPUS... --index {0} --rebuild`",
      path, version, kOldestFormatVersion, kFormatVersion, version > kFormatVersion ? "a newer" : "an older"));
}

}  // namespace

std::optional<FileStructure> read_structure(const std::string& path) {
  Hdf5Lock lock;
  std::string format;
  try {
    const Hdf5Handle access(H5Pcreate(H5P_FILE_ACCESS));
    set_access(access);
    const Hdf5Handle file(H5Fopen(path.c_str(), H5F_ACC_RDONLY, access));
    read_attribute(file, "format", format);
    if (format != kFormatName) return std::nullopt;
    std::uint64_t version = 0;
    read_attribute(file, "format_version", version);
    check_version(path, version);

    void* descriptor = nullptr;
    checked(H5Fget_vfd_handle(file, access, &descriptor));
    FileStructure structure{.file = FileDescriptor(fcntl(*static_cast<int*>(descriptor), F_DUPFD_CLOEXEC, 0), path)};
    structure.header = {.format_version = version, .extractor_version = 1};
    for_each_attribute(structure.header, [&](const char* name, auto& value) { read_attribute(file, name, value); });
    structure.extents = find_datasets(file, version);
    return structure;
  } catch (const Hdf5Failure&) {
    lock.stay_silent();
    if (format != kFormatName) return std::nullopt;
    throw DamagedIndex(path, "is damaged: its HDF5 structure cannot be read");
  }
}

void write_structure(const std::string& path, const IndexHeader& header, DatasetExtents& extents) {
  const Hdf5Lock lock;
  errno = 0;
  try {
    const Hdf5Handle access(H5Pcreate(H5P_FILE_ACCESS));
    set_access(access);
    checked(H5Pset_libver_bounds(access, H5F_LIBVER_V110, H5F_LIBVER_V110));  // This gives the structure checksums.
    checked(H5Pset_alignment(access, 1, 64));
    const Hdf5Handle creation(H5Pcreate(H5P_FILE_CREATE));
    checked(H5Pset_userblock(creation, Preamble::kReservedBytes));
    checked(H5Pset_obj_track_times(creation, false));
    const Hdf5Handle file(H5Fcreate(path.c_str(), H5F_ACC_TRUNC, creation, access));

    write_attribute(file, "format", std::string(kFormatName));
    write_attribute(file, "format_version", header.format_version);
    for_each_attribute(header, [&](const char* name, const auto& value) { write_attribute(file, name, value); });
    std::vector<std::string> names;
    for (std::size_t i = 0; i < kDatasets; ++i) {
      if (extents[i].name.empty()) continue;
      extents[i] = create_dataset(file, kSpecs[i], extents[i].bytes, header);
      if (i != kChecksums) names.push_back(extents[i].name);
    }
    if (header.format_version > 1) write_attribute(file, "datasets", join(names, " "));
    checked(H5Fflush(file, H5F_SCOPE_LOCAL));
  } catch (const Hdf5Failure&) {
    fail_to_write(path, errno == 0 ? EIO : errno);
  }
}

}  // namespace classfinder::index
