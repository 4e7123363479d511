#include "core/io/constraints/constraint_file.h"

#include "core/io/constraints/constraint_line.h"
#include "core/io/constraints/constraint_table.h"
#include "core/io/text/line_reader.h"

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
    ConstraintBuilder builder(data.features.cols());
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
            readConstraintLine(*text, lines.line(), features, builder);
        } catch (const LineFault& fault) {
            onFault(lines.line(), fault.what());
        }
    }
    return std::move(builder).finish();
}

} // namespace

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

} // namespace lambdascope
