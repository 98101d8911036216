# Written by generate.py.
complete -c aut-lex -l json -d 'print one JSON object for each token'
complete -c aut-lex -l max-states -r -d 'stop with status 3 beyond N states (default 2,000,000)'
complete -c aut-lex -l max-input -r -d 'stop with status 3 on more input (default 268,435,456)'
complete -c aut-lex -l encoding -r -d 'read files in this encoding, such as mac-roman'
complete -c aut-lex -s q -l quiet -d 'print no warnings'
complete -c aut-lex -l strict -d 'make warnings errors'
complete -c aut-lex -s h -l help -d 'show this help'
complete -c aut-lex -l version -d 'show the version'
