#include "core/data/constraints/constraint_file.h"

#include "core/data/constraints/constraint_line.h"
#include "core/data/constraints/constraint_table.h"
#include "core/text/line_reader.h"

#include <set>

namespace lambdascope {
namespace {

constexpr std::size_t maxConstraintFileBytes = std::size_t{12} << 30U;
constexpr std::size_t maxFaultsListed = 100;

/// Unwinds a check that has found enough.
struct EnoughFaults : std::exception {};

std::string shownName(const ConstraintText& source) {
    return source.file.empty() ? "constraints" : source.file;
}

Constraints readConstraints(const ConstraintText& written, const Dataset& data,
                            const FaultHandler& onFault, const Progress& progress) {
    ConstraintBuilder builder(data, written.units);
    if (written.text.empty()) {
        return std::move(builder).finish();
    }
    const Source source = Source::viewing(shownName(written), written.text);
    const FeatureIndex features(data);
    if (const std::optional<char> delimiter = constraintTableDelimiter(source)) {
        readConstraintTable(source, *delimiter, features, builder, onFault, progress);
        return std::move(builder).finish();
    }
    LineReader lines(source, {}, progress);
    while (const std::optional<std::string_view> text = lines.next()) {
        try {
            builder.heedUnitsComment(*text);
            readConstraintLine(*text, lines.line(), features, builder);
        } catch (const LineFault& fault) {
            onFault(lines.line(), fault.what());
        }
    }
    return std::move(builder).finish();
}

} // namespace

std::string textStatingUnits(const ConstraintText& source) {
    const bool statesThem = std::ranges::any_of(unitsNames, [&](const auto& units) {
        return source.text.starts_with(unitsComment(units.value));
    });
    return statesThem ? source.text : unitsComment(source.units) + '\n' + source.text;
}

ConstraintText readConstraintFile(const std::filesystem::path& path, const Progress& progress) {
    ConstraintText constraints{readText(Source(path), maxConstraintFileBytes, progress), path};
    if (constraints.text.find_first_not_of(" \t\n") == std::string::npos) {
        throw InputError(path, 1, "the file is empty");
    }
    return constraints;
}

Constraints parseConstraints(const ConstraintText& source, const Dataset& data,
                             const Progress& progress) {
    const auto refuse = [&source](std::size_t line, const std::string& cause) {
        throw InputError(shownName(source), line, cause);
    };
    return readConstraints(source, data, refuse, progress);
}

ConstraintCheck checkConstraints(const ConstraintText& source, const Dataset& data,
                                 const Progress& progress) {
    ConstraintCheck check;
    const auto list = [&check](std::size_t line, const std::string& cause) {
        check.faults.push_back({line, cause});
        if (check.faults.size() == maxFaultsListed) {
            throw EnoughFaults();
        }
    };
    try {
        const Constraints constraints = readConstraints(source, data, list, progress);
        check.linear = constraints.linear.count();
        check.nonlinear = std::ssize(constraints.others);
    } catch (const EnoughFaults&) {
        // The counts stay at zero, as the rest was not read.
    }
    return check;
}

std::vector<std::string> constraintVocabulary(const Dataset& data, const Progress& progress) {
    constexpr Index mostFeatures = 100'000;
    std::vector<std::string> words;
    std::set<std::string> taken;
    const auto add = [&](const std::string& name) {
        if (taken.insert(name).second) {
            words.push_back(constraintName(name));
        }
    };
    for (Index j = 0; j < std::min(data.plainCount(), mostFeatures); ++j) {
        progress.check();
        const std::string name = data.featureName(j);
        if (!data.origins.empty() && data.origins[j].kind != FeatureKind::Number &&
            name.starts_with(data.origins[j].column + '=')) {
            add(data.origins[j].column + "=*");
        }
        add(name);
    }
    if (data.intercept) {
        add(data.featureName(*data.intercept));
    }
    for (const Lattice& lattice : data.lattices) {
        for (const LatticeAxis& axis : lattice.axes) {
            add(axis.column);
        }
    }
    for (const Grouping& grouping : data.groupings) {
        add(grouping.column);
    }
    words.insert(words.end(), {"increasing(", "decreasing(", "convex(", "concave(", "fair(", "sum(",
                               "norm(", "integer(", "nonzeros(", "inf"});
    return words;
}

} // namespace lambdascope
