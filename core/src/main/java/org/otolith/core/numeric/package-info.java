/** Arithmetic that the fits spend most of their time in. */
@NullMarked
package org.otolith.core.numeric;

import org.jspecify.annotations.NullMarked;
