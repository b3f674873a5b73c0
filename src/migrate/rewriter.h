// The JVM in which javac reads a project and classfinder.rewrite edits it. It sees only copies of the source files.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "jvm/session.h"
#include "migrate/migration.h"
#include "migrate/project.h"
#include "rules/rules.h"

namespace classfinder::migrate {

/// A unit of changes that must not be made.
struct Exclusion {
  int unit = 0;
  std::string reason;
  std::string detail;
};

class Rewriter {
 public:
  Rewriter(const Project& project, jvm::Workspace& workspace, bool sandbox);

  /// The classes and members in use, of those named or else of the deprecated ones. `targets` are packages. Throws
  /// with javac's first errors if the project does not compile.
  [[nodiscard]] std::vector<rules::Subject> read(const std::vector<std::string>& replace,
                                                 const std::vector<std::string>& targets);

  /// Its result compiles. `given_types` are the classes whose successors the user named.
  [[nodiscard]] Migration rewrite(const rules::RuleSet& rules, const std::vector<std::string>& given_types,
                                  bool keep_api, const std::vector<Exclusion>& excluded);

 private:
  [[nodiscard]] std::vector<jvm::Message> ask(const jvm::Message& request);
  [[nodiscard]] const SourceFile& file_of(const jvm::Message& reply) const;
  [[nodiscard]] Place place_of(const jvm::Message& reply) const;
  [[noreturn]] void refuse(const std::vector<jvm::Message>& errors) const;

  const Project& project_;
  jvm::Jvm jvm_;
  std::string inputs_;
  std::string outputs_;
  std::vector<std::string> class_path_;
  jvm::Message files_;
  std::unique_ptr<jvm::Session> session_;
};

}  // namespace classfinder::migrate
