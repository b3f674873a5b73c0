// Keeps the finished cells of a sweep, one file each, so that tasks of a job array never write the same file.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "classfinder/settings.h"
#include "eval/results.h"

namespace classfinder::eval {

/// A cell's file is named by a hash of all that its figures depend on, so a stale one is never found.
class SweepCheckpoints {
 public:
  /// Makes the folder, unless it is empty for none. `inputs` is a hash of the index and the labels.
  SweepCheckpoints(std::string folder, std::uint64_t inputs);

  /// Nothing if the cell was not saved, or its file is damaged.
  [[nodiscard]] std::optional<std::vector<LabelGroup>> load(const Settings& settings) const;
  void save(const Settings& settings, const std::vector<LabelGroup>& groups) const;

 private:
  [[nodiscard]] std::string path_of(const Settings& settings) const;

  std::string folder_;
  std::uint64_t seed_ = 0;
};

}  // namespace classfinder::eval
