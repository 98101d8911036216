# Written by generate.py.
complete -c aut-show -l as -x -a 'table markdown csv dot svg png tikz mermaid json att' -d 'the form (default table)'
complete -c aut-show -l max-states -r -d 'stop with status 3 beyond N states (default 2,000,000)'
complete -c aut-show -l max-input -r -d 'stop with status 3 on more input (default 268,435,456)'
complete -c aut-show -l encoding -r -d 'read files in this encoding, such as mac-roman'
complete -c aut-show -s q -l quiet -d 'print no warnings'
complete -c aut-show -l strict -d 'make warnings errors'
complete -c aut-show -s h -l help -d 'show this help'
complete -c aut-show -l version -d 'show the version'
