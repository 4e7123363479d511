#pragma once

#include "core/solver/methods/registry.h"
#include "tests/support/test.h"

namespace lambdascope {

/// Fills the column `choice` with every method, and with the options that change its code path.
inline void addEveryMethod() {
    QTest::addColumn<QString>("choice");
    for (const MethodInfo& method : allMethods()) {
        QTest::newRow(method.name.c_str()) << QString::fromStdString(method.name);
    }
    for (const char* const choice :
         {"increasing-svrg:option=I", "increasing-saga:start=theory",
          "increasing-catalyst:option=I:schedule=linear", "projected-svrg:projection=dykstra",
          "epapd:weight=1e-4", "decoupling:sampling=cyclic"}) {
        QTest::newRow(choice) << QString(choice);
    }
}

inline MethodChoice fetchChoice() {
    QFETCH(QString, choice);
    return parseChoice(choice.toStdString());
}

} // namespace lambdascope
