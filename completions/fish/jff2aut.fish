# Written by generate.py.
complete -c jff2aut -l commas -d 'read the label 0,1 as a choice and λ as ε, as authors mean them'
complete -c jff2aut -l max-states -r -d 'stop with status 3 beyond N states (default 2,000,000)'
complete -c jff2aut -l max-input -r -d 'stop with status 3 on more input (default 268,435,456)'
complete -c jff2aut -l encoding -r -d 'read files in this encoding, such as mac-roman'
complete -c jff2aut -s q -l quiet -d 'print no warnings'
complete -c jff2aut -l strict -d 'make warnings errors'
complete -c jff2aut -s h -l help -d 'show this help'
complete -c jff2aut -l version -d 'show the version'
