/** Reference points per recruit and short-term catch options, from an estimated population at age. */
@NullMarked
package org.otolith.core.advice;

import org.jspecify.annotations.NullMarked;
