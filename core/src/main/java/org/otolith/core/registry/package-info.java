/** The estimators that a study can name. */
@NullMarked
package org.otolith.core.registry;

import org.jspecify.annotations.NullMarked;
