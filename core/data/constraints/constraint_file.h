#pragma once

#include "core/base/progress.h"
#include "core/data/constraints/units.h"
#include "core/solver/model/dataset.h"
#include "core/solver/sets/constraints.h"

#include <filesystem>
#include <string>
#include <vector>

namespace lambdascope {

/// Constraints as the user wrote them, in either form: a table, or one formula a line.
struct ConstraintText {
    std::string text;            ///< UTF-8.
    std::string file;            ///< The name that errors give; empty for text typed in the window.
    Units units = Units::Scaled; ///< Until a unitsComment in the text says otherwise.

    bool operator==(const ConstraintText&) const = default;
};

/// The text under a unitsComment, so that as a file it means the same wherever it is read.
std::string textStatingUnits(const ConstraintText& source);

/// Unpacks and decodes a constraint file, without parsing it. Throws InputError.
ConstraintText readConstraintFile(const std::filesystem::path& path, const Progress& progress = {});

/// The sets over the features of `data`, with unit normals. Throws InputError at the first fault.
Constraints parseConstraints(const ConstraintText& source, const Dataset& data,
                             const Progress& progress = {});

struct ConstraintFault {
    std::size_t line = 0;
    std::string cause;
};

struct ConstraintCheck {
    Index linear = 0;
    Index nonlinear = 0;
    std::vector<ConstraintFault> faults; ///< The first hundred.
};

/// Like parseConstraints, but goes on past a faulty line, for an editor to mark them all.
ConstraintCheck checkConstraints(const ConstraintText& source, const Dataset& data,
                                 const Progress& progress = {});

/// A constraint file that reads back as the same sets, to the last bit: a CSV table where the
/// rows are dense and all linear, and otherwise text.
std::string formatConstraints(const Constraints& constraints, const Dataset& data,
                              const Progress& progress = {});

/// For an editor to complete: the forms, the groups, the columns and the features, as they are
/// written. The vertices of lattices are left out.
std::vector<std::string> constraintVocabulary(const Dataset& data, const Progress& progress = {});

/// A feature's name as it is written in a text constraint: in quotes unless it is a plain word.
std::string constraintName(const std::string& feature);

} // namespace lambdascope
