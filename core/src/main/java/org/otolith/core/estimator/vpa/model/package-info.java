/** What the VPAs share: their working state, the indices, and tuning by least squares. */
@NullMarked
package org.otolith.core.estimator.vpa.model;

import org.jspecify.annotations.NullMarked;
