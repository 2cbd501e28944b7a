% Aleph's examples load library(aleph), as if it were an installed pack. The pack is
% the working directory.

:- multifile user:file_search_path/2.
:- dynamic user:file_search_path/2.

user:file_search_path(library, Folder) :- absolute_file_name(prolog, Folder).
