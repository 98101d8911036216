# Written by generate.py.
complete -c nfa-min -l max-states -r -d 'stop with status 3 beyond N states (default 2,000,000)'
complete -c nfa-min -l max-input -r -d 'stop with status 3 on more input (default 268,435,456)'
complete -c nfa-min -l encoding -r -d 'read files in this encoding, such as mac-roman'
complete -c nfa-min -s q -l quiet -d 'print no warnings and no notes'
complete -c nfa-min -l strict -d 'make warnings errors'
complete -c nfa-min -s h -l help -d 'show this help'
complete -c nfa-min -l manual -x -a 'automata-descriptions automata-expressions automata-fmt automata-formats automata-grammars automata-machines' -d 'show the tool\'s man page as text, or the page that is named'
complete -c nfa-min -l version -d 'show the version'
