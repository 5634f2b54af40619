/** Operating models: true populations, and the noisy data drawn from them. */
@NullMarked
package org.otolith.core.simulation;

import org.jspecify.annotations.NullMarked;
