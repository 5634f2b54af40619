/** Management procedures: from data to a catch limit. Nothing here can reach the true stock. */
@NullMarked
package org.otolith.core.mse.procedure;

import org.jspecify.annotations.NullMarked;
