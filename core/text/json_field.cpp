#include "core/text/json_field.h"

#include <fmt/format.h>

namespace lambdascope {

void JsonField::require(bool condition, std::string_view wanted) const {
    if (!condition) {
        throw InputError(*file_, isNull() ? fmt::format(R"("{}" is missing)", path_)
                                          : fmt::format(R"("{}" must be {})", path_, wanted));
    }
}

void JsonField::fail(std::string_view cause) const {
    throw InputError(*file_, fmt::format("{}: {}", path_, cause));
}

JsonField JsonField::operator[](const std::string& key) const {
    static const Json absent;
    require(json_->is_object(), "an object in braces");
    const auto member = json_->find(key);
    return {member == json_->end() ? absent : *member, *file_,
            path_.empty() ? key : path_ + '.' + key};
}

std::vector<JsonField> JsonField::items() const {
    require(json_->is_array(), "a list in square brackets");
    std::vector<JsonField> fields;
    for (const Json& item : *json_) {
        fields.emplace_back(item, *file_, fmt::format("{}[{}]", path_, fields.size()));
    }
    return fields;
}

std::string JsonField::text() const {
    require(json_->is_string(), "text in double quotes");
    return json_->get<std::string>();
}

double JsonField::number() const {
    require(json_->is_number(), "a number");
    return json_->get<double>();
}

double JsonField::numberFromZero() const {
    require(number() >= 0, "a number from 0");
    return number();
}

void JsonField::read(bool& value) const {
    require(json_->is_boolean(), "true or false");
    value = json_->get<bool>();
}

std::uint64_t JsonField::wholeNumber(std::uint64_t least, std::uint64_t most) const {
    const bool isWhole = json_->is_number_unsigned() || (json_->is_number_integer() && *json_ >= 0);
    const std::uint64_t value = isWhole ? json_->get<std::uint64_t>() : 0;
    require(isWhole && value >= least && value <= most,
            fmt::format("a whole number from {} to {}", least, most));
    return value;
}

Vector JsonField::numbers() const {
    require(json_->is_array(), "a list of numbers");
    Vector values(std::ssize(*json_));
    for (Index k = 0; k < values.size(); ++k) {
        const Json& item = (*json_)[k];
        require(item.is_number() || item.is_null(), "a list of numbers");
        values[k] = item.is_null() ? std::numeric_limits<double>::quiet_NaN() : item.get<double>();
    }
    return values;
}

} // namespace lambdascope
