/** The scenario service: takes studies, validates them and plans the work. */
@NullMarked
package org.otolith.scenario;

import org.jspecify.annotations.NullMarked;
