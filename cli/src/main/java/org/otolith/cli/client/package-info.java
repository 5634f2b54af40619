/** The command's side of the HTTP routes, which is the same for local services and for a deployment. */
@NullMarked
package org.otolith.cli.client;

import org.jspecify.annotations.NullMarked;
