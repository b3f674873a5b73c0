// A writer's folder of temporary files, beside the index. It is also the writer's claim on the index.
#pragma once

#include <string>
#include <thread>

namespace classfinder::index {

/// Where retraining keeps its checkpoint unless it is told otherwise. It is meant to outlive a run that is stopped.
[[nodiscard]] std::string default_checkpoint(const std::string& index);

class Workspace {
 public:
  /// Removes what dead writers of the index left behind. Throws if another writer is at work.
  explicit Workspace(const std::string& index);
  ~Workspace();
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  /// Removes what dead writers of the index left behind, and claims nothing.
  static void sweep(const std::string& index);

  [[nodiscard]] const std::string& folder() const { return folder_; }
  /// Where to write the new index.
  [[nodiscard]] std::string draft() const { return folder_ + "/index.h5"; }
  /// Renames the draft to the index, which keeps its permissions. A reader keeps the file that it opened.
  /// A checkpoint of the index that it replaces goes too.
  void publish() const;

 private:
  void open();
  void close();

  std::string index_;  ///< Not a link.
  std::string folder_;
  std::jthread heartbeat_;
};

}  // namespace classfinder::index
