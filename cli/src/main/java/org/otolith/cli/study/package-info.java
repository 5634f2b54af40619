/** The commands that run studies and manage their runs. */
@NullMarked
package org.otolith.cli.study;

import org.jspecify.annotations.NullMarked;
