/** Takes live stocks and their observations, and asks for their assessments. */
@NullMarked
package org.otolith.scenario.live;

import org.jspecify.annotations.NullMarked;
