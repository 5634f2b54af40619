/** The commands that log in to a deployment and out of it. */
@NullMarked
package org.otolith.cli.login;

import org.jspecify.annotations.NullMarked;
