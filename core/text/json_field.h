#pragma once

#include "core/base/error.h"
#include "core/text/json.h"

#include <concepts>
#include <cstdint>
#include <limits>
#include <vector>

namespace lambdascope {

/// A value in a JSON file, which knows its place so that an error can name it: `runs[2].trace.f`.
/// Asked for what it is not, it throws InputError.
class JsonField {
public:
    /// Both `json` and `file` must outlive this and all its fields. The whole file has no path.
    JsonField(const Json& json, const std::string& file, std::string path = {})
        : json_(&json), file_(&file), path_(std::move(path)) {}

    const Json& json() const { return *json_; }
    bool isNull() const { return json_->is_null(); }

    /// Throws "the field must be `wanted`", unless the condition holds.
    void require(bool condition, std::string_view wanted) const;
    [[noreturn]] void fail(std::string_view cause) const;

    /// Runs a check that knows nothing of files, and puts this place before its complaint.
    template <typename Work>
    auto blaming(const Work& work) const {
        try {
            return work();
        } catch (const InputError& error) {
            fail(error.what());
        }
    }

    /// A member of an object. One that is absent reads as null.
    JsonField operator[](const std::string& key) const;
    std::vector<JsonField> items() const;

    std::string text() const;
    double number() const;
    double numberFromZero() const;
    std::uint64_t wholeNumber(std::uint64_t least, std::uint64_t most) const;
    /// A list of numbers, in which null is read as NaN.
    Vector numbers() const;

    /// Reads the kind of value that it is given.
    void read(bool& value) const;
    void read(double& value) const { value = number(); }
    void read(std::string& value) const { value = text(); }

    template <std::integral Whole>
    void read(Whole& value) const {
        value = static_cast<Whole>(wholeNumber(0, std::numeric_limits<Whole>::max()));
    }

    template <typename Item>
    void read(std::vector<Item>& list) const {
        list.clear();
        for (const JsonField& item : items()) {
            item.read(list.emplace_back());
        }
    }

    template <typename Value>
    void read(std::optional<Value>& value) const {
        read(value.emplace());
    }

    /// The same, but null leaves the value as it was.
    template <typename Value>
    void readIfGiven(Value& value) const {
        if (!isNull()) {
            read(value);
        }
    }

private:
    const Json* json_;
    const std::string* file_;
    std::string path_;
};

} // namespace lambdascope
