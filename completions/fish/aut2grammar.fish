# Written by generate.py.
complete -c aut2grammar -l to -x -a 'bnf arrow wirth' -d 'the notation (default bnf)'
complete -c aut2grammar -l max-states -r -d 'stop with status 3 beyond N states (default 2,000,000)'
complete -c aut2grammar -l max-input -r -d 'stop with status 3 on more input (default 268,435,456)'
complete -c aut2grammar -l encoding -r -d 'read files in this encoding, such as mac-roman'
complete -c aut2grammar -s q -l quiet -d 'print no warnings'
complete -c aut2grammar -l strict -d 'make warnings errors'
complete -c aut2grammar -s h -l help -d 'show this help'
complete -c aut2grammar -l version -d 'show the version'
