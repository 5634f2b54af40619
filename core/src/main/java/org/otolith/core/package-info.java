/** The science and the file formats of Otolith. Packages follow the subject, and their imports run one way. */
@NullMarked
package org.otolith.core;

import org.jspecify.annotations.NullMarked;
