# Written by generate.py.
complete -c aut-op -l alphabet -r -d 'add these symbols, written as \'a b c\', to the alphabet'
complete -c aut-op -l max-states -r -d 'stop with status 3 beyond N states (default 2,000,000)'
complete -c aut-op -l max-input -r -d 'stop with status 3 on more input (default 268,435,456)'
complete -c aut-op -l encoding -r -d 'read files in this encoding, such as mac-roman'
complete -c aut-op -s q -l quiet -d 'print no warnings'
complete -c aut-op -l strict -d 'make warnings errors'
complete -c aut-op -s h -l help -d 'show this help'
complete -c aut-op -l version -d 'show the version'
