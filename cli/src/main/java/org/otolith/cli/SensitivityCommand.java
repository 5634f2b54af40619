package org.otolith.cli;

import picocli.CommandLine.Command;

/** {@code otolith sensitivity}. */
@Command(name = "sensitivity", hidden = true)
final class SensitivityCommand {}
