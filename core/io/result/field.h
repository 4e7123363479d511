#pragma once

#include "core/io/json.h"

#include <cstdint>
#include <vector>

namespace lambdascope {

/// A value in a JSON file, which knows its place so that an error can name it: `runs[2].trace.f`.
class JsonField {
public:
    /// The whole file. Both arguments must outlive this and all its fields.
    JsonField(const Json& json, const std::string& file) : json_(&json), file_(&file) {}

    const Json& json() const { return *json_; }
    bool isNull() const { return json_->is_null(); }

    /// Throws InputError, "the field must be `wanted`", unless the condition holds.
    void require(bool condition, std::string_view wanted) const;

    /// A member of an object. One that is absent reads as null.
    JsonField operator[](const std::string& key) const;
    std::vector<JsonField> items() const;

    std::string text() const;
    double number() const;
    double numberFromZero() const;
    std::optional<double> numberOrNull() const;
    std::uint64_t wholeNumber(std::uint64_t least, std::uint64_t most) const;
    /// A list of numbers, in which null is read as NaN.
    Vector numbers() const;

private:
    JsonField(const Json& json, const std::string& file, std::string path)
        : json_(&json), file_(&file), path_(std::move(path)) {}

    const Json* json_;
    const std::string* file_;
    std::string path_;
};

} // namespace lambdascope
