/** Stock–recruit curves, fitted to the estimates of an assessment. */
@NullMarked
package org.otolith.core.advice.recruitment;

import org.jspecify.annotations.NullMarked;
