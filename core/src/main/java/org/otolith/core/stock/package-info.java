/** The data an estimator receives, whether simulated or real. */
@NullMarked
package org.otolith.core.stock;

import org.jspecify.annotations.NullMarked;
