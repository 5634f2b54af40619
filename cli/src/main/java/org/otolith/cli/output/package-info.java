/** Result files, and progress in the terminal. */
@NullMarked
package org.otolith.cli.output;

import org.jspecify.annotations.NullMarked;
