# Written by generate.py.
complete -c nfa-eps -l explain -d 'write the worked solution to standard error'
complete -c nfa-eps -l max-states -r -d 'stop with status 3 beyond N states (default 2,000,000)'
complete -c nfa-eps -l max-input -r -d 'stop with status 3 on more input (default 268,435,456)'
complete -c nfa-eps -l encoding -r -d 'read files in this encoding, such as mac-roman'
complete -c nfa-eps -s q -l quiet -d 'print no warnings'
complete -c nfa-eps -l strict -d 'make warnings errors'
complete -c nfa-eps -s h -l help -d 'show this help'
complete -c nfa-eps -l version -d 'show the version'
