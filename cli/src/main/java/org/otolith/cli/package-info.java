/** The {@code otolith} command and its subcommands. */
@NullMarked
package org.otolith.cli;

import org.jspecify.annotations.NullMarked;
