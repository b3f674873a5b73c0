// Java's class path: how it is typed, how a jar extends it, and where on it a class is.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace classfinder::jvm {

/// `a/b/` for `a.b`, and "" for the unnamed package.
[[nodiscard]] std::string package_path(std::string_view package);

/// Whether a jar or a folder has the class with a binary name. False if it cannot be read.
[[nodiscard]] bool holds_class(const std::string& root, std::string_view name);

/// The files and folders of `--classpath` by canonical path, with `a:b` split and `folder/*` expanded as Java does.
/// Throws a `UsageError` if one does not exist.
[[nodiscard]] std::vector<std::string> expand_class_path(const std::vector<std::string>& entries);

/// The jars that exist of those in a jar's `Class-Path`, by canonical path.
[[nodiscard]] std::vector<std::string> manifest_class_path(const std::string& jar);

}  // namespace classfinder::jvm
