#include "core/base/csv.h"
#include "core/base/error.h"
#include "core/data/constraints/constraint_file.h"
#include "core/data/constraints/constraint_words.h"
#include "core/solver/sets/nonlinear/integer_set.h"
#include "core/solver/sets/nonlinear/norm_ball.h"
#include "core/solver/sets/nonlinear/sparsity_set.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace lambdascope {
namespace {

std::string_view signOf(Relation relation) {
    return relation == Relation::Equal ? "=" : "<=";
}

/// Names that could be taken for another part of the file cannot head a table.
bool canHeadTable(const Dataset& data) {
    return std::ranges::all_of(data.featureNames, [](const std::string& name) {
        return isPlainName(name.substr(0, 1)) && !name.starts_with("sep=") && name != "relation" &&
               name != "right-hand side";
    });
}

std::string tableHeader(const Dataset& data) {
    std::string header;
    for (Index column = 0; column < data.features.cols(); ++column) {
        header += csvText(data.featureName(column)) + ',';
    }
    return header + "relation,right-hand side\n";
}

std::string tableRow(const LinearConstraints& linear, Index j) {
    return fmt::format("{},{},{}\n", fmt::join(linear.normals.row(j).values, ","),
                       signOf(linear.relations[j]), linear.offsets[j]);
}

std::string linearFormula(const LinearConstraints& linear, Index j, const Dataset& data) {
    const Row row = linear.normals.row(j);
    std::string text;
    for (Index entry = 0; entry < row.size(); ++entry) {
        const double value = row.values[entry];
        if (value == 0) {
            continue;
        }
        text += text.empty() ? (value < 0 ? "-" : "") : (value < 0 ? " - " : " + ");
        text += std::abs(value) == 1 ? "" : fmt::format("{}*", std::abs(value));
        text += constraintName(data.featureName(row.column(entry)));
    }
    return fmt::format("{} {} {}\n", text, signOf(linear.relations[j]), linear.offsets[j]);
}

std::string setFormula(const Set& set, const Dataset& data) {
    const auto list = [&data](const CoordinateSet& restricted) {
        std::vector<std::string> names;
        for (const Index column : restricted.coordinates()) {
            names.push_back(constraintName(data.featureName(column)));
        }
        return fmt::to_string(fmt::join(names, ", "));
    };
    if (const auto* ball = dynamic_cast<const NormBall*>(&set)) {
        return fmt::format("norm({}) <= {}\n", list(*ball), ball->radius());
    }
    if (const auto* sparsity = dynamic_cast<const SparsitySet*>(&set)) {
        return fmt::format("nonzeros({}) <= {}\n", list(*sparsity), sparsity->maxNonzeros());
    }
    if (const auto* integers = dynamic_cast<const IntegerSet*>(&set)) {
        return fmt::format("integer({})\n", list(*integers));
    }
    throw InputError("a set of this kind cannot be written in a constraint file");
}

} // namespace

std::string constraintName(const std::string& feature) {
    return isPlainName(feature) ? feature : doubleQuoted(feature);
}

std::string formatConstraints(const Constraints& constraints, const Dataset& data,
                              const Progress& progress) {
    const LinearConstraints& linear = constraints.linear;
    if (constraints.count() == 0) {
        return "# no constraints\n";
    }
    const bool asTable = linear.normals.isDense() && constraints.others.empty();
    std::string text = data.isScaled() ? unitsComment(Units::Scaled) + '\n' : "";
    text += asTable && canHeadTable(data) ? tableHeader(data) : "";
    for (Index j = 0; j < linear.count(); ++j) {
        progress.check();
        text += asTable ? tableRow(linear, j) : linearFormula(linear, j, data);
    }
    for (const auto& set : constraints.others) {
        if (const auto* const restricted = dynamic_cast<const CoordinateSet*>(set.get());
            restricted != nullptr && data.isScaled()) {
            text +=
                unitsComment(restricted->scales().empty() ? Units::Scaled : Units::Original) + '\n';
        }
        text += setFormula(*set, data);
    }
    return text;
}

} // namespace lambdascope
