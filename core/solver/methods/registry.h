#pragma once

#include "core/solver/stepping/method.h"
#include "core/solver/stepping/options.h"

#include <string>
#include <string_view>
#include <vector>

namespace lambdascope {

struct MethodInfo {
    std::string name;    ///< On the command line and in files, such as "penalty-sgd".
    std::string title;   ///< For people, such as "Penalty SGD".
    std::string summary; ///< A sentence on what it is.
    std::vector<OptionInfo> options;
    /// Gets a start of the right size, and every option that has a default. Call makeMethod.
    std::function<std::unique_ptr<Method>(const MethodSetup&, const MethodOptions&,
                                          const Progress&)>
        make;

    /// Null if it has no such option.
    const OptionInfo* option(std::string_view key) const;

    /// Whether it minimises f + λh for one λ, and so tends to xλ* and not to x*.
    bool hasFixedLambda() const { return option(lambdaKey) != nullptr; }
};

/// A method, with the options that the user has set.
struct MethodChoice {
    std::string name;
    MethodOptions options = {};

    bool operator==(const MethodChoice&) const = default;
};

/// Every method, in the order of the help.
const std::vector<MethodInfo>& allMethods();

/// A heading for the kind of method that it is. In allMethods, those of one kind are neighbours.
std::string_view groupOf(const MethodInfo& method);

/// Null if there is no such method.
const MethodInfo* findMethod(std::string_view name);

/// The six methods that the paper compares, with their defaults.
std::vector<MethodChoice> papersSix();

/// The chosen method. Throws InputError for an unknown name or key, or a value out of range.
const MethodInfo& checkChoice(const MethodChoice& choice);

/// Reads `name` or `name:key=value:key=value`, and checks it. Throws InputError.
MethodChoice parseChoice(std::string_view text);

/// The title and the options that were set: "Penalty SGD (λ = 10)".
std::string choiceLabel(const MethodChoice& choice);

/// The options that were set, and the defaults of the others. Throws InputError as checkChoice.
MethodOptions resolveOptions(const MethodChoice& choice, const Problem& problem);

/// The method at its start. Throws InputError as checkChoice, MethodFailure and Cancelled.
std::unique_ptr<Method> makeMethod(const MethodChoice& choice, MethodSetup setup,
                                   const Progress& progress = {});

} // namespace lambdascope
