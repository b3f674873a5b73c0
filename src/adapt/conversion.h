// Java expressions that turn a value of one type into another.
#pragma once

#include <optional>
#include <string>

#include "adapt/java_text.h"
#include "adapt/type_rules.h"

namespace classfinder::adapt {

struct Value {
  std::string code;
  std::string type;
  bool inferred = false;  ///< javac may find a narrower type, from which a cast could be illegal.
};

class Converter {
 public:
  Converter(TypeRules rules, Imports& imports) : rules_(std::move(rules)), imports_(imports) {}

  /// An expression that can be assigned to `type`; nothing if no value could be converted. It keeps the value's own
  /// type where Java converts by itself.
  [[nodiscard]] std::optional<Value> convert(const Value& value, const std::string& type) const;

  /// A value that can be assigned to `type`, with exactly that type, so that the right overload is chosen.
  [[nodiscard]] Value exactly(const Value& value, const std::string& type) const;

 private:
  [[nodiscard]] Value cast(const Value& value, const std::string& type) const;
  [[nodiscard]] std::optional<Value> to_primitive(const Value& value, const std::string& type) const;
  [[nodiscard]] std::optional<Value> to_reference(const Value& value, const std::string& type) const;

  TypeRules rules_;
  Imports& imports_;
};

}  // namespace classfinder::adapt
