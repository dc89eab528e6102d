#pragma once

/* The program has read GL_EXTENSIONS. If it then ends with nothing drawn, and looks for an
 * extension that another profile lists, the log names that profile. */
void rf_note_extension_query(void);
